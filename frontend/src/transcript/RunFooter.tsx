import { Bug, RefreshCw } from "lucide-react";
import { inspectCall } from "../app/layout";
import { forkAndOpen } from "../debug/fork";
import type { EndBlock } from "../log/model";
import { useLog, useOpenSession } from "../log/store";
import { IconButton } from "../ui/Button";
import { CopyButton } from "../ui/CopyButton";
import { formatDuration, formatUsage } from "../ui/format";
import { attempt } from "../ui/Toasts";

export function RunFooter({ tabId, end }: { tabId: string; end: EndBlock }) {
  const { id } = useOpenSession();
  const answer = useLog((log) => (end.status === "completed" && end.run ? log.runs[end.run]?.summary : null));
  const call = end.callNumber === undefined ? null : { tab: tabId, call_number: end.callNumber };
  if (!answer && !call) return null;
  return (
    <div className="row run-footer">
      {answer && <CopyButton text={answer} label="Copy answer" />}
      {call && (
        <>
          <IconButton
            icon={RefreshCw}
            label="Regenerate"
            title="Regenerate in a new tab, with a fresh kernel"
            onClick={() => attempt(() => forkAndOpen(id, call, {}))}
          />
          <IconButton icon={Bug} label="Inspect the model call" onClick={() => inspectCall(id, call)} />
        </>
      )}
      <span className="meta">
        {formatDuration(end.durationMs)}
        {end.usage.total_tokens > 0 && ` · ${formatUsage(end.usage)}`}
      </span>
    </div>
  );
}
