import { GitFork } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { CallDetail, CallRef } from "../api/generated";
import { linkTo } from "../app/route";
import { MessageCard } from "../debug/MessageCard";
import { messagesOf, type ProviderMessage, textOf } from "../debug/messages";
import { useCall } from "../debug/useCall";
import type { ReplyBlock } from "../log/model";
import { useOpenSession, useTab } from "../log/store";
import { Markdown } from "../markdown/Markdown";
import { Disclosure } from "../ui/Disclosure";
import { formatCount, formatDuration, formatUsage } from "../ui/format";
import { Notice } from "../ui/Notice";
import { Reply } from "./Reply";
import { UserMessage } from "./UserMessage";
import "./forks.css";

interface ForkOriginProps {
  tabId: string;
  origin: CallRef;
  /** This tab's first reply, as far as it has streamed. */
  reply?: ReplyBlock;
}

/** The top of a fork's tab: where it came from, what it inherited, and the old reply beside the new. */
export function ForkOrigin({ tabId, origin, reply }: ForkOriginProps) {
  const { id } = useOpenSession();
  const title = useTab(origin.tab, (tab) => tab.title);
  const original = useCall(origin);
  const first = useCall({ tab: tabId, call_number: 1 });
  const error = original.error ?? first.error;
  return (
    <>
      <Notice icon={GitFork}>
        Forked from call {origin.call_number} of{" "}
        <a className="fork-source" href={linkTo(id, origin.tab)}>
          {title}
        </a>
        . A fork starts with a fresh kernel: files are kept, variables are not.
      </Notice>
      {error && <Notice tone="error">{error}</Notice>}
      {first.data && <Inherited tabId={tabId} request={first.data.request} />}
      <div className="comparison">
        <Side title="Original reply" call={original.data}>
          {original.data?.response && (
            <Reply reasoning={original.data.response.reasoning} text={original.data.response.content} />
          )}
        </Side>
        <Side title="New reply" call={first.data}>
          {reply && <Reply {...reply} />}
        </Side>
      </div>
    </>
  );
}

function Side({ title, call, children }: { title: string; call?: CallDetail; children: ReactNode }) {
  return (
    <section className="card rows" aria-label={title}>
      <header className="row">
        <h3 className="grow">{title}</h3>
        <span className="meta truncate">{call?.model}</span>
      </header>
      <div className="padded stack grow">
        {children}
        {call?.response?.tool_calls.map((toolCall) => (
          <p key={toolCall.id} className="meta truncate" title={toolCall.arguments}>
            Calls <code>{toolCall.name}</code> {toolCall.arguments}
          </p>
        ))}
        {call?.error && <p className="meta">No reply: {call.error}</p>}
      </div>
      {call?.usage && (
        <footer className="meta">
          {formatDuration(call.duration_ms ?? 0)} · {formatUsage(call.usage)}
        </footer>
      )}
    </section>
  );
}

const Inherited = memo(function Inherited({
  tabId,
  request,
}: {
  tabId: string;
  request: CallDetail["request"];
}) {
  const messages = messagesOf(request).filter((message) => message.role !== "system");
  const lastAsked = Math.max(
    0,
    messages.findLastIndex((message) => message.role === "user"),
  );

  function draw(message: ProviderMessage) {
    const position = messages.indexOf(message);
    const text = textOf(message);
    if (message.role === "user") {
      const isTwin = (other: ProviderMessage) => other.role === "user" && textOf(other) === text;
      const laterTwins = () => messages.slice(position + 1).filter(isTwin).length;
      return (
        <UserMessage key={position} tabId={tabId} content={text} callNumber={1} laterTwins={laterTwins} />
      );
    }
    if (message.role === "assistant" && !message.tool_calls) return <Markdown key={position} text={text} />;
    return <MessageCard key={position} message={message} />;
  }

  return (
    <>
      {lastAsked > 0 && (
        <Disclosure className="stack" summary={formatCount(lastAsked, "earlier message")}>
          {messages.slice(0, lastAsked).map(draw)}
        </Disclosure>
      )}
      {messages.slice(lastAsked).map(draw)}
    </>
  );
});
