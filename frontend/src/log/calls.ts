import type { RunStatus } from "../api/generated";
import type { Call, ReplyBlock, TabLog } from "./model";
import type { Logged } from "./reduce";

type CallEvent = Logged<
  "debug_call_input" | "thinking" | "content" | "retry" | "debug_call_output" | "debug_call_error"
>;

/** Follows a model call: its line in the debug panel, and its reply in the transcript. */
export function applyCallEvent(tab: TabLog, event: CallEvent) {
  // Numbers rise, so the search for a new one ends at once.
  const nearest = tab.calls.findLast((candidate) => candidate.number <= event.call_number);
  const call = nearest?.number === event.call_number ? nearest : undefined;
  switch (event.type) {
    case "debug_call_input":
      if (!call) beginCall(tab, event);
      break;
    case "thinking":
      replyFor(tab, event).reasoning += event.content;
      break;
    case "content":
      replyFor(tab, event).text += event.content;
      break;
    case "retry": {
      const voided = findReply(tab, event.call_number);
      if (voided) tab.blocks.splice(tab.blocks.lastIndexOf(voided), 1);
      tab.blocks.push({ kind: "retry", seq: event.seq, run: event.run, retry: event, time: event.time });
      if (call) call.retries++;
      break;
    }
    case "debug_call_output":
      if (!call) break;
      call.usage = event.usage;
      call.durationMs = event.duration_ms;
      endCall(tab, call, "completed", event.time);
      break;
    case "debug_call_error":
      if (!call) break;
      call.overflow = event.overflow;
      endCall(tab, call, "failed", event.time);
      break;
  }
}

/** Ends the calls that were under way when their run ended. */
export function settleCalls(tab: TabLog, { run, status, time }: Logged<"done">) {
  for (const call of callsOf(tab, run)) {
    if (call.state === "running") endCall(tab, call, status === "failed" ? "failed" : "aborted", time);
  }
}

/** Marks the calls that wrote a summary, and the one whose overflow it mends. */
export function noteSummary(tab: TabLog, run: string | null) {
  const calls = callsOf(tab, run);
  const last = calls.findLastIndex((call) => call.inConversation);
  for (const call of calls.slice(last + 1)) call.summarises = true;
  if (calls[last]?.overflow) calls[last].state = "superseded";
}

/** The calls of the tab's newest run, at a cost that does not grow with the conversation. */
function callsOf({ calls }: TabLog, run: string | null): Call[] {
  return calls.slice(calls.findLastIndex((call) => call.run !== run) + 1);
}

function beginCall(tab: TabLog, event: Logged<"debug_call_input">) {
  tab.calls.push({
    seq: event.seq,
    startedAt: event.time,
    number: event.call_number,
    run: event.run,
    model: event.model,
    messageCount: event.message_count,
    inConversation: event.in_conversation,
    contextWindow: event.context_window,
    state: "running",
    retries: 0,
  });
  if (!event.in_conversation) return;
  for (let index = tab.blocks.length - 1; index >= 0; index--) {
    const block = tab.blocks[index];
    if (block?.kind !== "user") continue;
    if (block.callNumber !== undefined) break;
    block.callNumber = event.call_number;
  }
}

function endCall(tab: TabLog, call: Call, state: RunStatus, time: string) {
  call.state = state;
  call.endedAt = time;
  const reply = findReply(tab, call.number);
  if (reply) reply.streaming = false;
}

/** Looks no further back than the last run's end, so that the cost does not grow with the conversation. */
function findReply(tab: TabLog, callNumber: number): ReplyBlock | undefined {
  const found = tab.blocks.findLast(
    (block) => block.kind === "end" || (block.kind === "reply" && block.callNumber === callNumber),
  );
  return found?.kind === "reply" ? found : undefined;
}

function replyFor(
  tab: TabLog,
  { seq, run, call_number: callNumber }: Logged<"thinking" | "content">,
): ReplyBlock {
  const known = findReply(tab, callNumber);
  if (known) return known;
  const reply: ReplyBlock = { kind: "reply", seq, run, callNumber, reasoning: "", text: "", streaming: true };
  tab.blocks.push(reply);
  return reply;
}
