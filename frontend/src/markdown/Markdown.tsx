import { memo } from "react";
import { withoutResultTags, withoutUnfinishedTag } from "../log/tags";
import { parseBlocks } from "./parse";
import { SafeHtml } from "./SafeHtml";
import "./markdown.css";

/** Untrusted Markdown. Blocks are keyed by position, so growing text redraws only the blocks that changed. */
export const Markdown = memo(function Markdown({ text, streaming }: { text: string; streaming?: boolean }) {
  const blocks = parseBlocks(withoutResultTags(streaming ? withoutUnfinishedTag(text) : text));
  return (
    <div className="prose">
      {blocks.map((html, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a block's position is its identity while text grows
        <SafeHtml key={position} html={html} />
      ))}
    </div>
  );
});
