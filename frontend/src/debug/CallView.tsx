import * as Tabs from "@radix-ui/react-tabs";
import { ArrowLeft, GitFork, RefreshCw } from "lucide-react";
import { useState } from "react";
import type { CallDetail, CallRef } from "../api/generated";
import { useLayout } from "../app/layout";
import { useTab } from "../log/store";
import { CodeBlock, PlainText } from "../markdown/CodeBlock";
import { Button, IconButton } from "../ui/Button";
import { CopyButton } from "../ui/CopyButton";
import { Disclosure } from "../ui/Disclosure";
import { formatCost, formatDuration, formatJson, formatMoment, formatNumber } from "../ui/format";
import { LoadFailure, Loading, Notice } from "../ui/Notice";
import { Status } from "../ui/Status";
import { Changes } from "./Changes";
import { asCurl } from "./curl";
import { ForkDialog } from "./ForkDialog";
import { MessageCard } from "./MessageCard";
import { abridge, messagesOf } from "./messages";
import { useCall } from "./useCall";

const VIEWS = ["Messages", "Request", "Reply", "Changes"];

export function CallView({ callRef }: { callRef: CallRef }) {
  const { data: call, error, reload, state } = useCall(callRef);
  const title = useTab(callRef.tab, (tab) => tab.title);
  const [forking, setForking] = useState(false);
  return (
    <>
      <div className="scroll stack panel-body call-view">
        <div className="row">
          <IconButton
            icon={ArrowLeft}
            label="All calls"
            onClick={() => useLayout.setState({ inspected: null })}
          />
          <h3 className="grow truncate">
            Call {callRef.call_number} of {title}
          </h3>
          <Status state={state ?? "idle"} labelled />
        </div>
        {error && <LoadFailure what="the call" message={error} retry={reload} />}
        {!call && !error && <Loading what="the call" />}
        {call && <Facts call={call} superseded={state === "superseded"} />}
        {call && <Bodies call={call} callRef={callRef} running={state === "running"} />}
      </div>
      {call && (
        <div className="panel-footer actions">
          <CopyButton text={() => asCurl(call)} label="Copy as curl" labelled />
          <Button variant="primary" icon={GitFork} onClick={() => setForking(true)}>
            Edit and run again
          </Button>
        </div>
      )}
      {call && forking && <ForkDialog call={call} callRef={callRef} onClose={() => setForking(false)} />}
    </>
  );
}

function Facts({ call, superseded }: { call: CallDetail; superseded: boolean }) {
  const { usage } = call;
  const about = usage?.estimated ? "about " : "";
  const tokens = (count: number) => about + formatNumber(count);
  const facts = {
    "Tokens in": usage && tokens(usage.prompt_tokens),
    "Tokens out": usage && tokens(usage.completion_tokens),
    Cost: usage && (usage.cost > 0 ? about + formatCost(usage.cost) : "No price set"),
    "First token": call.first_token_ms === null ? null : formatDuration(call.first_token_ms),
    Duration: call.duration_ms === null ? null : formatDuration(call.duration_ms),
    Retries: formatNumber(call.retries.length),
  };
  return (
    <>
      <p className="meta call-source">
        {call.model} · {formatMoment(call.started_at)}
        <br />
        {call.url}
      </p>
      <dl className="card facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt className="meta">{name}</dt>
            <dd>{value ?? "–"}</dd>
          </div>
        ))}
      </dl>
      {call.retries.map((retry, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: retries are only ever appended
        <Notice key={position} tone="warning" icon={RefreshCw}>
          Before attempt {retry.attempt} of {retry.max_attempts}: {retry.message}
        </Notice>
      ))}
      {call.error && <Notice tone={superseded ? "info" : "error"}>{call.error}</Notice>}
    </>
  );
}

function Bodies({ call, callRef, running }: { call: CallDetail; callRef: CallRef; running: boolean }) {
  const messages = messagesOf(call.request);
  return (
    <Tabs.Root className="stack" defaultValue="Messages">
      <Tabs.List className="segments" aria-label="Parts of the call">
        {VIEWS.map((view) => (
          <Tabs.Trigger key={view} value={view}>
            {view}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      <Tabs.Content value="Messages" className="call-part">
        {messages.map((message, position) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a request never changes
          <MessageCard key={position} message={message} open={position === messages.length - 1} />
        ))}
      </Tabs.Content>
      <Tabs.Content value="Request" className="call-part">
        <CodeBlock code={abridge(formatJson(call.request))} language="json" framed />
      </Tabs.Content>
      <Tabs.Content value="Reply" className="call-part">
        {call.response ? (
          <>
            {call.response.content && (
              <div className="card">
                <PlainText text={call.response.content} />
              </div>
            )}
            <Disclosure className="card step rows" summary={<strong>Whole reply</strong>} openByDefault>
              <CodeBlock code={formatJson(call.response)} language="json" />
            </Disclosure>
          </>
        ) : (
          <p className="meta">
            {running ? "The reply is still on its way." : "No whole reply was received."}
          </p>
        )}
      </Tabs.Content>
      <Tabs.Content value="Changes" className="call-part">
        <Changes call={call} callRef={callRef} />
      </Tabs.Content>
    </Tabs.Root>
  );
}
