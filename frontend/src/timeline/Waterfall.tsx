import { useState } from "react";
import { uncoverStage } from "../app/layout";
import { reveal } from "../app/reveal";
import { linkTo, navigate } from "../app/route";
import { useOpenSession } from "../log/store";
import { Button } from "../ui/Button";
import { Disclosure } from "../ui/Disclosure";
import { formatCost, formatDuration, formatNumber, formatUsage } from "../ui/format";
import { Status } from "../ui/Status";
import type { Step } from "./steps";

const ROWS_AT_ONCE = 200;
const INDENT_PX = 10;
const KINDS = { run: "Agent", model: "Model call", tool: "Tool", wait: "" };

interface Row {
  step: Step;
  depth: number;
}

function rowsIn({ inside }: Step, depth = 0): Row[] {
  return inside.flatMap((step) => [{ step, depth }, ...rowsIn(step, depth + 1)]);
}

/** One run and all that it launched, on a time axis of its own. */
export function Waterfall({ task, now, newest }: { task: Step; now: number; newest: boolean }) {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const rows = rowsIn(task);
  // The browser's clock may be behind the server's, and an agent may outlast the run that launched it.
  const end = rows.reduce(
    (latest, { step }) => Math.max(latest, step.start, step.end ?? now),
    Math.max(task.start, task.end ?? now),
  );
  const summary = (
    <>
      <span className="grow truncate" title={task.label}>
        {task.label}
      </span>
      <span className="meta">
        {[formatDuration(end - task.start), spentOn(task)].filter(Boolean).join(" · ")}
      </span>
      <Status state={task.state} />
    </>
  );
  return (
    <Disclosure className="card waterfall" summary={summary} openByDefault={newest || task.end === undefined}>
      {rows.length === 0 && <p className="meta padded">No model calls or tools.</p>}
      <ol>
        {rows.slice(0, shown).map((row) => (
          <Bar key={`${row.step.kind} ${row.step.seq}`} {...row} from={task.start} to={end} />
        ))}
      </ol>
      {rows.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          Show later steps
        </Button>
      )}
    </Disclosure>
  );
}

/** The cost, or the tokens of a model that has no price. */
function spentOn({ usage }: Step): string {
  if (!usage?.total_tokens) return "";
  const amount = usage.cost > 0 ? formatCost(usage.cost) : `${formatNumber(usage.total_tokens)} tok`;
  return usage.estimated ? `~${amount}` : amount;
}

function Bar({ step, depth, from, to }: Row & { from: number; to: number }) {
  const { id } = useOpenSession();
  const duration = Math.max(0, (step.end ?? to) - step.start);
  const share = (ms: number) => `${(100 * ms) / Math.max(1, to - from)}%`;
  const facts = [
    step.label,
    `from ${formatDuration(step.start - from)}`,
    step.usage && formatUsage(step.usage),
  ];
  function go() {
    navigate(linkTo(id, step.tabId));
    reveal(step.tabId, step.seq);
    uncoverStage();
  }
  return (
    <li>
      <button
        type="button"
        className={`timeline-step ${step.kind}`}
        title={facts.filter(Boolean).join(" · ")}
        onClick={go}
      >
        <span className="row" style={{ paddingLeft: depth * INDENT_PX }}>
          <span className="visually-hidden">{KINDS[step.kind]}</span>
          <span className="truncate">{step.label}</span>
          {step.state !== "completed" && <Status state={step.state} />}
        </span>
        <span className="timeline-track">
          <span style={{ left: share(step.start - from), width: share(duration) }} />
        </span>
        <span className="meta">{formatDuration(duration)}</span>
        <span className="meta">{spentOn(step)}</span>
      </button>
    </li>
  );
}
