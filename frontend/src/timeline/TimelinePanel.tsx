import { ChartNoAxesGantt } from "lucide-react";
import { useMemo, useState } from "react";
import { useWholeLog } from "../log/store";
import { totalOf } from "../log/usage";
import { Button } from "../ui/Button";
import { formatCount, formatUsage } from "../ui/format";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { AgentTree } from "./AgentTree";
import { tasksOf } from "./steps";
import { useSampledLog } from "./useSampledLog";
import { Waterfall } from "./Waterfall";
import "./timeline.css";

const TASKS_AT_ONCE = 20;

export function TimelinePanel() {
  const { complete, error, retry } = useWholeLog();
  if (error) return <LoadFailure what="the timeline" message={error} retry={retry} />;
  return complete ? <Timeline /> : <Loading what="the timeline" />;
}

function Timeline() {
  const { log, now } = useSampledLog();
  const tasks = useMemo(() => tasksOf(log), [log]);
  const [shown, setShown] = useState(TASKS_AT_ONCE);
  if (tasks.length === 0) {
    return (
      <Empty icon={ChartNoAxesGantt} title="Nothing has run yet">
        Send a message, and this shows which agents worked on it and where the time and the money went.
      </Empty>
    );
  }
  const calls = log.tabs.flatMap((tab) => tab.calls);
  return (
    <>
      <div className="scroll stack panel-body timeline">
        <section className="stack" aria-label="Agents at work">
          <h3>Agents</h3>
          <AgentTree tabs={log.tabs} />
        </section>
        <section className="stack" aria-label="Runs">
          <div className="row">
            <h3 className="grow">Runs</h3>
            <span className="legend meta model">Model</span>
            <span className="legend meta tool">Tool</span>
            <span className="legend meta wait">Waiting for you</span>
          </div>
          {tasks.slice(0, shown).map((task, index) => (
            <Waterfall key={task.seq} task={task} now={now} newest={index === 0} />
          ))}
          {tasks.length > shown && (
            <Button onClick={() => setShown(shown + TASKS_AT_ONCE)}>Show earlier runs</Button>
          )}
        </section>
      </div>
      <p className="panel-footer meta">
        In all: {formatCount(calls.length, "model call")} · {formatUsage(totalOf(calls))}
      </p>
    </>
  );
}
