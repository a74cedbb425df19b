import { Bug } from "lucide-react";
import { memo, useEffect } from "react";
import { inspectCall, useLayout } from "../app/layout";
import type { Call } from "../log/model";
import { useLog, useOpenSession, useWholeLog } from "../log/store";
import { totalOf } from "../log/usage";
import { formatCount, formatDuration, formatUsage } from "../ui/format";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { Status } from "../ui/Status";
import { CallView } from "./CallView";
import "./debug.css";

export function DebugPanel() {
  const { id } = useOpenSession();
  const call = useLayout(({ inspected }) => (inspected?.sessionId === id ? inspected.call : null));
  const { complete, error, retry } = useWholeLog();
  // Clearing a session takes its calls away.
  const gone = useLog(
    (log) => call !== null && !log.tabs.some((tab) => tab.id === call.tab && tab.calls.length > 0),
  );
  useEffect(() => {
    if (complete && gone) useLayout.setState({ inspected: null });
  }, [complete, gone]);
  if (error) return <LoadFailure what="the calls" message={error} retry={retry} />;
  if (!complete) return <Loading what="the calls" />;
  return call ? <CallView key={`${call.tab}/${call.call_number}`} callRef={call} /> : <CallList />;
}

function CallList() {
  const tabs = useLog((log) => log.tabs).filter((tab) => tab.calls.length > 0);
  if (tabs.length === 0) {
    return (
      <Empty icon={Bug} title="No model calls yet">
        Each call will be listed here, with its exact request and reply.
      </Empty>
    );
  }
  return (
    <>
      <div className="scroll stack panel-body">
        {tabs.map((tab) => (
          <TabCalls key={tab.id} tabId={tab.id} title={tab.title} calls={tab.calls} />
        ))}
      </div>
      <p className="panel-footer meta">In all: {describe(tabs.flatMap((tab) => tab.calls))}</p>
    </>
  );
}

const TabCalls = memo(function TabCalls({
  tabId,
  title,
  calls,
}: {
  tabId: string;
  title: string;
  calls: Call[];
}) {
  const { id } = useOpenSession();
  return (
    <section className="stack" aria-label={`Calls of ${title}`}>
      <div className="row">
        <h3 className="grow truncate">{title}</h3>
        <span className="meta">{describe(calls)}</span>
      </div>
      <ul className="card rows">
        {calls.map((call) => (
          <li key={call.number}>
            <button
              type="button"
              className="row call-row"
              onClick={() => inspectCall(id, { tab: tabId, call_number: call.number })}
            >
              <strong>Call {call.number}</strong>
              <span className="meta grow truncate">
                {call.model} · {formatCount(call.messageCount, "message")}
              </span>
              {call.summarises && <span className="badge">Summary</span>}
              {call.retries > 0 && <span className="badge">Retried</span>}
              {call.usage && (
                <span className="meta">
                  {formatUsage(call.usage)} · {formatDuration(call.durationMs ?? 0)}
                </span>
              )}
              <Status state={call.state} labelled={call.state === "superseded"} />
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
});

function describe(calls: Call[]): string {
  return `${formatCount(calls.length, "call")} · ${formatUsage(totalOf(calls))}`;
}
