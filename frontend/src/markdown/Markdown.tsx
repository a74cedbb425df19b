import { memo } from "react";
import { withoutResultTags, withoutUnfinishedTag } from "../log/tags";
import { type Dialect, parseBlocks } from "./parse";
import { SafeHtml } from "./SafeHtml";
import "./markdown.css";

interface MarkdownProps {
  text: string;
  streaming?: boolean;
  dialect?: Dialect;
}

/** Untrusted Markdown. Blocks are keyed by position, so growing text redraws only the blocks that changed. */
export const Markdown = memo(function Markdown({ text, streaming, dialect }: MarkdownProps) {
  const blocks = parseBlocks(withoutResultTags(streaming ? withoutUnfinishedTag(text) : text), dialect);
  return (
    <div className="prose">
      {blocks.map((html, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a block's position is its identity while text grows
        <SafeHtml key={position} html={html} />
      ))}
    </div>
  );
});
