import type { TokenizerAndRendererExtension, Tokens } from "marked";
import { escapeHtml } from "./sanitise";

// The bounds keep text with many unclosed delimiters from costing the square of its length.
const DISPLAY = /^(?:\$\$((?:(?!\$\$)[^`]){1,10000})\$\$|\\\[((?:(?!\\\])[^`]){1,10000})\\\])/;
const PARENTHESISED = /^\\\(([^`]{1,2000}?)\\\)/;
const DOLLARS = /^\$((?:\\.|[^\\$`\n]){1,2000})\$/;
const OPENING_LINE = /\n {0,3}(?:\$\$|\\\[)/;
/** Markdown escapes brackets the same way, as in \[1\] or \[citation needed\]. */
const BRACKETED_PROSE = /^(?:[\d,–-][\d\s,–-]*|\p{L}{3}[\p{L} ]*)$/u;
const PLAINLY_TEX = /\\[a-z]|\^|_\{/i;

const formula = (type: string, raw: string, tex: string, display: boolean) => ({ type, raw, tex, display });

const renderer = ({ tex, display }: Tokens.Generic) =>
  `<span data-math="${display ? "display" : "inline"}">${escapeHtml(tex.trim())}</span>`;

function displayAt(source: string) {
  const [raw, dollars, brackets] = DISPLAY.exec(source) ?? [];
  const tex = dollars ?? brackets;
  if (!raw || !tex?.trim()) return undefined;
  if (brackets ? BRACKETED_PROSE.test(brackets) : isPriceRating(tex)) return undefined;
  return { raw, tex };
}

/** As in "$$ for lunch, $$$ for dinner". */
const isPriceRating = (tex: string) => /^\$|^,?\s+\p{L}{2,}[\p{L}\s,.]*$/u.test(tex);

/** Tells maths between single dollars from prices, such as "$1.50 and $4", and from "$HOME/$USER". */
function isMath(tex: string, before: string, after: string): boolean {
  if (/\d$/.test(before) || /^(?!(?:th|s)\b)[a-z\d{]/i.test(after)) return false;
  if (/^\s|\s$/.test(tex)) return /^\s.*\s$/.test(tex) && PLAINLY_TEX.test(tex);
  return PLAINLY_TEX.test(tex) || !/^\d[^=<>+]*\s\(?\p{L}{2}/u.test(tex);
}

function firstParagraph(source: string): string {
  const end = source.indexOf("\n\n");
  return end < 0 ? source : source.slice(0, end);
}

function findOpeningLine(source: string): number | undefined {
  const at = firstParagraph(source).search(OPENING_LINE);
  return at >= 0 && blockAt(source.slice(at + 1)) ? at + 1 : undefined;
}

function blockAt(source: string) {
  const indent = /^ {0,3}/.exec(source)?.[0] ?? "";
  const found = displayAt(source.slice(indent.length));
  const rest = found && /^[ \t]*(?:\n|$)/.exec(source.slice(indent.length + found.raw.length));
  return found && rest ? formula("blockMath", indent + found.raw + rest[0], found.tex, true) : undefined;
}

export const leadsIntoMath = (source: string) => findOpeningLine(source) !== undefined;

/** A formula on lines of its own, which may look like lists or headings. */
export const blockMath: TokenizerAndRendererExtension = {
  name: "blockMath",
  level: "block",
  start: findOpeningLine,
  tokenizer: blockAt,
  renderer,
};

export const inlineMath: TokenizerAndRendererExtension = {
  name: "inlineMath",
  level: "inline",
  start: (source) => /\$|\\[([]/.exec(source)?.index,
  tokenizer(source, earlier) {
    const display = displayAt(source);
    if (display) return formula("inlineMath", display.raw, display.tex, true);
    const [raw, tex] = PARENTHESISED.exec(source) ?? DOLLARS.exec(source) ?? [];
    if (!raw || !tex) return undefined;
    const before = earlier.at(-1)?.raw.slice(-1) ?? "";
    const after = source.slice(raw.length, raw.length + 3);
    return raw.startsWith("\\") || isMath(tex, before, after)
      ? formula("inlineMath", raw, tex, false)
      : undefined;
  },
  renderer,
};
