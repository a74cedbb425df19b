import { Marked, type MarkedExtension, type TokenizerAndRendererExtension } from "marked";
import { FIGURE_TAGS } from "../log/tags";
import { blockMath, inlineMath, leadsIntoMath } from "./delimiters";
import { ALLOWED_TAGS, escapeHtml } from "./sanitise";

const UNKNOWN_TAG_START = new RegExp(`<(?!/?(?:${ALLOWED_TAGS.join("|")})[\\s/>])`, "gi");

const figureSlot = (name: string) => `<span data-figure="${name}"></span>`;

function figureTag(level: "block" | "inline"): TokenizerAndRendererExtension {
  return {
    name: `${level}Figure`,
    level,
    tokenizer(source) {
      const match = /^ {0,3}<(figure_\d+) ?\/?>/.exec(source);
      return match ? { type: `${level}Figure`, raw: match[0], figure: match[1] } : undefined;
    },
    renderer: (token) => figureSlot(token.figure),
  };
}

function isUnclosed(block: string): boolean {
  const lines = block.trim().split("\n");
  const fence = /^(`{3,}|~{3,})/.exec(lines[0] ?? "")?.[0];
  return fence !== undefined && (lines.length === 1 || !lines.at(-1)?.trim().startsWith(fence));
}

/** Some models put this before the path of a file that their code has saved. */
function withoutSandboxScheme(token: { href: string }): false {
  token.href = token.href.replace(/^sandbox:/, "");
  return false;
}

// Words such as List<String> look like tags. They are shown, where the sanitiser would drop them.
const withKnownTags = (html: string) =>
  html
    .split(FIGURE_TAGS)
    .map((part, index) => (index % 2 ? figureSlot(part) : part.replace(UNKNOWN_TAG_START, "&lt;")))
    .join("");

const COMMON: MarkedExtension = {
  extensions: [figureTag("block"), figureTag("inline"), blockMath, inlineMath],
  tokenizer: {
    // A single tilde means "about" far more often than it strikes text out. False asks for the usual rule.
    del: (source) => (source.startsWith("~~") ? false : undefined),
    // A lone "=" in a formula underlines no heading.
    lheading: (source) => (leadsIntoMath(source) ? undefined : false),
  },
  renderer: {
    html: ({ text }) => withKnownTags(text),
    link: withoutSandboxScheme,
    image: withoutSandboxScheme,
    code: ({ text, lang = "", raw }) =>
      `<pre data-language="${escapeHtml(lang.split(/\s/)[0] ?? "")}"${isUnclosed(raw) ? " data-unclosed" : ""}><code>${escapeHtml(text)}</code></pre>`,
    checkbox: ({ checked }) => (checked ? "☑ " : "☐ "),
  },
};

/** In a message every line end counts. A file's lines are often wrapped by hand, and its comments are not for readers. */
const PARSERS = {
  message: new Marked(COMMON, { breaks: true }),
  file: new Marked(COMMON, {
    renderer: { html: ({ text }) => withKnownTags(text.replace(/<!--.*?(-->|$)/gs, "")) },
  }),
};

export type Dialect = keyof typeof PARSERS;

/** The HTML of each top-level block, not yet sanitised. */
export function parseBlocks(markdown: string, dialect: Dialect = "message"): string[] {
  const marked = PARSERS[dialect];
  try {
    return marked
      .lexer(markdown)
      .map((token) => marked.parser([token]))
      .filter(Boolean);
  } catch {
    // Thousands of nested quotes or lists overflow the parser's stack.
    return [`<pre><code>${escapeHtml(markdown)}</code></pre>`];
  }
}
