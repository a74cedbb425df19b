import type { ActionBlock, Block, Cell, TabLog } from "./model";
import type { Logged } from "./reduce";
import { withoutResultTags } from "./tags";

type CallPart = Logged<
  "tool_start" | "tool_result" | "launch" | "code_start" | "code_output" | "code" | "question"
>;

/** A running cell shows the end of its output. The whole of it comes when the cell ends. */
const LIVE_OUTPUT_CHARACTERS = 50_000;

/** Merges the events of one tool call into one block. */
export function applyActionEvent(tab: TabLog, event: CallPart | Logged<"question_closed">) {
  if (event.type === "question_closed") return closeQuestion(tab, event);
  const begun = event.type !== "tool_start" && findAction(tab, event);
  // The user's own cell can outlast a clear that took its start away.
  if (!begun && event.run === null && event.type !== "code_start") return;
  const action = begun || beginAction(tab, event);
  const cell = lastCellOf(action);
  switch (event.type) {
    case "tool_start":
      action.tool = event.tool;
      action.args = event.args;
      break;
    case "tool_result":
      action.result = event.result;
      action.endedAt = event.time;
      break;
    case "launch":
      // A tool that launches several agents gets a card for each.
      (action.launch ? beginAction(tab, { ...event, call_id: null }) : action).launch = event;
      break;
    case "code_start":
      action.steps.push({ type: "cell", seq: event.seq, code: event.code, liveOutput: "" });
      break;
    case "code_output":
      if (cell) cell.liveOutput = (cell.liveOutput + event.text).slice(-LIVE_OUTPUT_CHARACTERS);
      break;
    case "code":
      if (cell && !cell.outcome) Object.assign(cell, { liveOutput: "", outcome: event });
      else action.steps.push({ type: "cell", seq: event.seq, code: "", liveOutput: "", outcome: event });
      if (!action.tool) action.endedAt = event.time;
      break;
    case "question":
      action.steps.push({
        ...event,
        startedAt: event.time,
        followsSubject: followsSubject(tab, action, event),
      });
      tab.openQuestions.push(event);
      // Until it is approved, a plan shows on its card alone.
      if (event.review?.kind === "plan") tab.plan = null;
      break;
  }
}

/** Marks the calls that were the last thing in a stopped run and did not succeed. */
export function markStopped(tab: TabLog) {
  const lastOther = tab.blocks.findLastIndex((block) => block.kind !== "action");
  for (const block of tab.blocks.slice(lastOther + 1)) {
    if (block.kind === "action" && block.run && block.result?.is_error !== false) block.stopped = true;
  }
}

/** Ends what has no end of its own, such as a launch that no tool call made, together with its run. */
export function settleActions(tab: TabLog, { run, time }: Logged<"done">) {
  for (const block of sinceLastRun(tab)) {
    if (block.kind === "action" && block.run === run) block.endedAt ??= time;
  }
}

export function sinceLastRun({ blocks }: TabLog): Block[] {
  return blocks.slice(blocks.findLastIndex((block) => block.kind === "end") + 1);
}

export function lastCellOf(action: ActionBlock): Cell | undefined {
  return action.steps.findLast((step) => step.type === "cell");
}

function followsSubject(tab: TabLog, action: ActionBlock, { review }: Logged<"question">): boolean {
  if (review?.kind === "error") return lastCellOf(action) !== undefined;
  const before = tab.blocks.at(-2);
  return (
    review?.kind === "answer" &&
    before?.kind === "reply" &&
    withoutResultTags(before.text) === withoutResultTags(review.subject)
  );
}

/** Providers may reuse call ids, so the latest call with the id is meant. */
function findAction(tab: TabLog, { call_id }: CallPart): ActionBlock | undefined {
  if (call_id === null) return undefined;
  return tab.blocks.findLast(
    (block): block is ActionBlock => block.kind === "action" && block.callId === call_id,
  );
}

function beginAction(tab: TabLog, { seq, run, time: startedAt, call_id: callId }: CallPart): ActionBlock {
  const action: ActionBlock = { kind: "action", seq, run, startedAt, callId, tool: "", args: {}, steps: [] };
  tab.blocks.push(action);
  return action;
}

function closeQuestion(tab: TabLog, event: Logged<"question_closed">) {
  tab.openQuestions = tab.openQuestions.filter(({ token }) => token !== event.token);
  for (let index = tab.blocks.length - 1; index >= 0; index--) {
    const block = tab.blocks[index];
    const question =
      block?.kind === "action" &&
      block.steps.filter((step) => step.type === "question").find(({ token }) => token === event.token);
    if (question) {
      question.closed = event;
      question.endedAt = event.time;
      if (!block.tool) block.endedAt = event.time;
      // The card keeps the agent's version of an edited answer. The user's follows as the result.
      const draft = tab.blocks[index - 1];
      if (
        question.review?.kind === "answer" &&
        question.followsSubject &&
        event.action === "modify" &&
        draft?.kind === "reply"
      )
        draft.text = "";
      return;
    }
  }
}
