import { CHECKED_MEANS, type Citation } from "../log/research";
import { parseBlocks } from "../markdown/parse";
import { sanitise } from "../markdown/sanitise";

const HEAD = `<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>Research report</title>
<style>
:root { color-scheme: light dark }
body { max-width: 46em; margin: 2em auto; padding: 0 1em; font: 16px/1.6 system-ui, sans-serif }
blockquote { margin: 1em 0; padding-left: 1em; border-left: 3px solid gray }
table { border-collapse: collapse }
td, th { padding: 4px 10px; border: 1px solid gray }
</style>`;

const literal = (text: string) => text.replace(/[\\`*_[\]<>|~#&]|:(?=\/\/)|(?<=www)\./g, "\\$&");

/** The report with its quotes, so that it can be judged away from the stored pages. */
export function asMarkdown(report: string, citations: Citation[]): string {
  const quotes = citations.flatMap(({ source, title, quotes }) => [
    `### [${source}] ${literal(title)}`,
    ...quotes.map((quote) => `> ${literal(quote)}`),
  ]);
  return `${[report, "## Checked quotes", CHECKED_MEANS, ...quotes].join("\n\n")}\n`;
}

/** One file that runs nothing and loads nothing. */
export function asHtml(report: string, citations: Citation[]): string {
  const content = sanitise(parseBlocks(asMarkdown(report, citations)).join(""));
  for (const image of content.querySelectorAll("img")) image.replaceWith(image.alt);
  const body = content.ownerDocument.createElement("body");
  body.append(content);
  return `<!doctype html>\n<html>\n<head>\n${HEAD}\n</head>\n${body.outerHTML}\n</html>\n`;
}
