import katex from "katex";
import "katex/dist/katex.min.css";

/** The HTML of a formula, or the reason why there is none. Untrusted TeX can neither link, load nor style. */
export function typeset(tex: string, displayMode: boolean): { html: string } | { problem: string } {
  try {
    return { html: katex.renderToString(tex, { displayMode, trust: false, strict: "ignore", maxSize: 20 }) };
  } catch (error) {
    return { problem: error instanceof katex.ParseError ? error.rawMessage : "It is nested too deeply" };
  }
}
