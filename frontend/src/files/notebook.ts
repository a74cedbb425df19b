import { formatNumber } from "../ui/format";
import { MAX_MARKDOWN_CHARACTERS } from "./kinds";

/** More would hold up the page. Images count as parts, but not as text. */
const MAX_PARTS = 3000;
const MAX_CHARACTERS = 1_000_000;
const MAX_OUTPUT_CHARACTERS = 20_000;

const IMAGE_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp"];
// biome-ignore lint/suspicious/noControlCharactersInRegex: IPython colours its tracebacks with these
const TERMINAL_CODES = /\u001b\[[\d;?]*[a-z]/gi;

export type Output =
  | { kind: "text" | "error" | "markdown" | "table" | "unshown"; text: string }
  | { kind: "image"; text: string; url: string };

export interface Cell {
  kind: "markdown" | "code" | "raw";
  source: string;
  /** The addresses of its images, by name. */
  attachments: Map<string, string>;
  outputs: Output[];
}

export type Notebook = { language: string; cells: Cell[] } | { problem: string };

/** Reads nbformat 4. Jupyter's own rules are stricter: a field that is missing or odd counts as empty here. */
export function readNotebook(json: string): Notebook {
  let file: Record<string, unknown>;
  try {
    file = fieldsOf(JSON.parse(json));
  } catch {
    return { problem: "This notebook is not valid JSON." };
  }
  if (!Array.isArray(file.cells))
    return { problem: "This is no notebook of format 4: it has no list of cells." };
  const cells = file.cells.map(fieldsOf).map(readCell);
  const texts = cells.flatMap(({ source, outputs }) => [source, ...outputs.map(({ text }) => text)]);
  if (texts.length > MAX_PARTS)
    return { problem: `This notebook has over ${formatNumber(MAX_PARTS)} cells and outputs.` };
  if (lengthOf(texts) > MAX_CHARACTERS)
    return { problem: `This notebook has over ${formatNumber(MAX_CHARACTERS)} characters of text.` };
  if (lengthOf(cells.flatMap(markdownIn)) > MAX_MARKDOWN_CHARACTERS)
    return {
      problem: `This notebook has over ${formatNumber(MAX_MARKDOWN_CHARACTERS)} characters of Markdown.`,
    };
  const { language_info, kernelspec } = fieldsOf(file.metadata);
  const language = textOf(fieldsOf(language_info).name ?? fieldsOf(kernelspec).language) || "python";
  return { language, cells };
}

const lengthOf = (texts: string[]) => texts.reduce((sum, text) => sum + text.length, 0);

const markdownIn = ({ kind, source, outputs }: Cell) =>
  [{ kind, text: source }, ...outputs].filter((part) => part.kind === "markdown").map(({ text }) => text);

const fieldsOf = (value: unknown): Record<string, unknown> => (typeof value === "object" ? { ...value } : {});

/** A text may be saved as a list of its lines. */
const textOf = (value: unknown, separator = "") =>
  [value]
    .flat()
    .filter((line) => typeof line === "string")
    .join(separator);

function readCell({ cell_type: type, source, attachments, outputs }: Record<string, unknown>): Cell {
  const images = Object.entries(fieldsOf(attachments)).map(([name, data]) => [name, imageIn(data)] as const);
  return {
    kind: type === "markdown" || type === "code" ? type : "raw",
    source: textOf(source),
    attachments: new Map(images),
    outputs: Array.isArray(outputs) ? joinStreams(outputs.map(fieldsOf)).flatMap(readOutput) : [],
  };
}

/** A progress bar saves an output for each of its steps. */
function joinStreams(outputs: Record<string, unknown>[]) {
  const joined: typeof outputs = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (output.output_type === "stream" && last?.output_type === "stream" && last.name === output.name)
      last.text = textOf(last.text) + textOf(output.text);
    else joined.push(output);
  }
  return joined;
}

function readOutput(output: Record<string, unknown>): Output[] {
  if (output.output_type === "stream") return printed("text", textOf(output.text));
  if (output.output_type === "error")
    return printed("error", textOf(output.traceback, "\n") || textOf([output.ename, output.evalue], ": "));
  const data = fieldsOf(output.data);
  const [plain = "", html = "", markdown] = ["plain", "html", "markdown"].map((type) =>
    textOf(data[`text/${type}`]),
  );
  const url = imageIn(data);
  if (url) return [{ kind: "image", url, text: plain.slice(0, 200) || "Figure" }];
  // Other HTML is mostly a frame for script, and would be blank without it.
  if (/<table/i.test(html) && !/<script/i.test(html)) return [{ kind: "table", text: html }];
  if (markdown) return [{ kind: "markdown", text: markdown }];
  if (plain) return printed("text", plain);
  return Object.keys(data)
    .slice(0, 1)
    .map((type) => ({ kind: "unshown", text: `An output of type ${type} is not shown.` }));
}

/** Empty if there is no image of a safe type. SVG can hold script. */
function imageIn(bundle: unknown): string {
  const data = fieldsOf(bundle);
  const type = IMAGE_TYPES.find((each) => data[each]);
  return type ? `data:${type};base64,${textOf(data[type]).replace(/\s/g, "")}` : "";
}

/** As a terminal would leave it, without the middle if it is long. */
function printed(kind: "text" | "error", raw: string): Output[] {
  const lines = raw.replace(TERMINAL_CODES, "").split("\n");
  const text = lines
    .map((line) => line.split("\r").findLast(Boolean) ?? "")
    .join("\n")
    .trimEnd();
  const excess = text.length - MAX_OUTPUT_CHARACTERS;
  if (excess <= 0) return text ? [{ kind, text }] : [];
  const half = MAX_OUTPUT_CHARACTERS / 2;
  const gap = `\n[${formatNumber(excess)} characters are not shown]\n`;
  return [{ kind, text: text.slice(0, half) + gap + text.slice(-half) }];
}
