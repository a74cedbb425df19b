import { ArrowUpRight } from "lucide-react";
import type { LaunchEvent } from "../api/generated";
import { linkTo } from "../app/route";
import { useAgentLabel } from "../app/server";
import { activityOf, latestLineOf } from "../log/activity";
import { useLog, useOpenSession, useTab, useTabBackTo } from "../log/store";
import { Markdown } from "../markdown/Markdown";
import { OpenQuestion } from "../questions/QuestionCard";
import { Report } from "../research/Report";
import { AgentIcon } from "../ui/AgentIcon";
import { Disclosure } from "../ui/Disclosure";
import { Status } from "../ui/Status";
import "./launch.css";

/** Follows the launched run rather than its tab, which a later launch may use again. */
export function LaunchCard({ launch, seq }: { launch: LaunchEvent; seq: number }) {
  const { id } = useOpenSession();
  const label = useAgentLabel(launch.agent_type);
  const run = useLog((log) => log.runs[launch.child_run]);
  const title = useTab(launch.child_tab, (tab) => tab.title) ?? launch.task_id;
  const questions = useTab(launch.child_tab, (tab) => tab.openQuestions) ?? [];
  const { complete } = useTabBackTo(launch.child_tab, run ? undefined : seq);
  const waiting = complete && !run?.status && questions.length > 0;
  return (
    <article
      className={waiting ? "card launch waiting" : "card launch"}
      aria-label={`${label} agent: ${title}`}
    >
      <a className="row launch-head" href={linkTo(id, launch.child_tab)}>
        <AgentIcon agent={launch.agent_type} />
        <span className="grow">
          <span className="row">
            <strong className="truncate">{title}</strong>
            <span className="badge">{label}</span>
          </span>
          <span className="meta truncate" title={launch.initial_message}>
            {launch.initial_message}
          </span>
        </span>
        {complete && <Status state={run?.status ?? (waiting ? "waiting" : "running")} labelled />}
        <ArrowUpRight aria-hidden />
      </a>
      {complete && !run?.status && !waiting && <LiveActivity tabId={launch.child_tab} />}
      {waiting &&
        questions.map((question) => (
          <OpenQuestion key={question.token} className="launch-question" question={question} />
        ))}
      {run?.status === "failed" && <p className="launch-foot launch-failure">{run.summary}</p>}
      {run?.status === "completed" && run.summary && (
        <Disclosure className="launch-foot" summary={<span className="truncate">{gistOf(run.summary)}</span>}>
          {run.checked ? (
            <Report text={run.summary} checked={run.checked} />
          ) : (
            <Markdown text={run.summary} />
          )}
        </Disclosure>
      )}
    </article>
  );
}

function LiveActivity({ tabId }: { tabId: string }) {
  const activity = useTab(tabId, activityOf);
  const line = useTab(tabId, latestLineOf);
  const progress = useTab(tabId, (tab) => tab.progress);
  const plan = useTab(tabId, (tab) => tab.plan?.plan);
  return (
    <p className="row launch-foot launch-live">
      <span>{activity ?? "Starting"}</span>
      {progress && <progress aria-label={progress.stage} value={progress.done} max={progress.total} />}
      <span className="meta grow truncate">{line}</span>
      {plan && (
        <span className="meta">
          {plan.completed_steps} of {plan.total_steps} steps done
        </span>
      )}
    </p>
  );
}

/** The start of a result on one line, without Markdown's commonest marks. */
function gistOf(result: string): string {
  return (
    result
      .slice(0, 400)
      .replace(/<figure_\d+>|\*\*|`|^#+ |^\|.*$/gm, "")
      .trim() || "Result"
  );
}
