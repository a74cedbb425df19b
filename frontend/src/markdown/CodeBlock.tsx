import { memo } from "react";
import { CopyButton } from "../ui/CopyButton";
import { useOnDemand } from "./useOnDemand";
import "./code.css";

/** Beyond this, colouring would hold up the page. */
const MAX_HIGHLIGHTED_CHARACTERS = 50_000;

const loadFewLanguages = async () => (await import("./highlighter")).highlighter;
const loadManyLanguages = async () => (await import("highlight.js/lib/common")).default;

interface CodeBlockProps {
  code: string;
  language?: string;
  /** Gives it a border of its own, for use outside a card. */
  framed?: boolean;
  /** Breaks long lines, as it always does in JSON. */
  wrapped?: boolean;
}

export const CodeBlock = memo(function CodeBlock({ code, language = "", framed, wrapped }: CodeBlockProps) {
  const few = useOnDemand(loadFewLanguages, language !== "" && code.length <= MAX_HIGHLIGHTED_CHARACTERS);
  // Both register with one highlighter, so `few` knows them all once this has loaded.
  const highlighter = useOnDemand(loadManyLanguages, few !== undefined && !few.getLanguage(language)) ?? few;
  const html = highlighter?.getLanguage(language) && highlighter.highlight(code, { language }).value;
  return (
    <div className={framed ? "code-block card" : "code-block"}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <pre tabIndex={0} className={wrapped || language === "json" ? "wrapped" : undefined}>
        {/* biome-ignore lint/security/noDangerouslySetInnerHtml: the highlighter escapes all of its input */}
        {html ? <code dangerouslySetInnerHTML={{ __html: html }} /> : <code>{code}</code>}
      </pre>
      <CopyButton text={code} label="Copy code" />
    </div>
  );
});

/** Text that is shown exactly as it is: a program's output, a message to a model. */
export function PlainText({ text, failed }: { text: string; failed?: boolean }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <pre tabIndex={0} className={failed ? "plain-text failed" : "plain-text"}>
      {text}
    </pre>
  );
}
