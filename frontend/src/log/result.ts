import { sinceLastRun } from "./actions";
import type { Block, ReplyBlock, TabLog } from "./model";
import type { Logged } from "./reduce";
import { checkedIn } from "./research";
import { namesFigure, withoutResultTags } from "./tags";

/** Adds to the transcript whatever part of a run's result has not already streamed by. */
export function showResult(tab: TabLog, event: Logged<"result" | "result_preview">) {
  const thisRun = sinceLastRun(tab);
  const replies = thisRun.filter(
    (block): block is ReplyBlock => block.kind === "reply" && block.text.trim() !== "",
  );
  const result = withoutResultTags(event.content);
  const streamed = wasEdited(thisRun.at(-1)) ? "" : withoutResultTags(replies.at(-1)?.text ?? "");

  // An agent that is asked to put its answer in result tags often just says it again.
  const draft = replies.at(-2);
  if (draft && draft === thisRun.at(-2) && withoutResultTags(draft.text) === streamed) draft.text = "";

  const text = streamed.includes(result) ? "" : result;
  const figures = event.figures.filter((figure) => !namesFigure(result, figure.name));
  if (text || figures.length > 0)
    tab.blocks.push({
      kind: "result",
      seq: event.seq,
      run: event.run,
      text,
      figures,
      checked: checkedIn(event),
    });
}

function wasEdited(block: Block | undefined): boolean {
  const step = block?.kind === "action" ? block.steps.at(-1) : undefined;
  return step?.type === "question" && step.review?.kind === "answer" && step.closed?.action === "modify";
}
