import { useLog, useTab } from "../log/store";
import { lastMeasuredCall, sumOf } from "../log/usage";
import { formatNumber, formatUsage } from "../ui/format";
import "./usage.css";

/** From here on, the server summarises older messages. */
const NEARLY_FULL = 0.75;

export function UsageLine({ tabId }: { tabId: string }) {
  const call = useTab(tabId, lastMeasuredCall);
  const spent = useLog((log) => (log.spentFrom === 0 ? log.spent : undefined)) ?? {};
  const ofTab = spent[tabId] && formatUsage(spent[tabId]);
  const ofSession = Object.keys(spent).some((id) => id !== tabId) && formatUsage(sumOf(Object.values(spent)));
  return (
    <section className="row meta usage" aria-label="Usage">
      {call?.usage && (
        <ContextMeter
          used={call.usage.prompt_tokens}
          estimated={call.usage.estimated}
          size={call.contextWindow}
        />
      )}
      {ofTab && <span className="truncate">This tab: {ofTab}</span>}
      {ofSession && <span className="truncate">Session: {ofSession}</span>}
    </section>
  );
}

function ContextMeter({ used, estimated, size }: { used: number; estimated: boolean; size: number | null }) {
  const count = `Context: ${estimated ? "about " : ""}${formatNumber(used)}`;
  if (!size) {
    return (
      <span title="The size of the latest request. Set the model's context window in Settings to see how full it is.">
        {count} tokens
      </span>
    );
  }
  return (
    <span
      className={used / size >= NEARLY_FULL ? "row context-meter nearly-full" : "row context-meter"}
      title="The latest request, against the model's context window. Near the end, older messages are summarised."
    >
      <progress aria-label="Context used" value={used} max={size} />
      <span className="context-count">
        {count} of {formatNumber(size)}
      </span>
    </span>
  );
}
