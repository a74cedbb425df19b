import { File, FileCode, FileImage, FileSpreadsheet, FileText, type LucideIcon } from "lucide-react";
import { baseName } from "./paths";

export type View = "image" | "pdf" | "frame" | "markdown" | "notebook" | "table" | "source";

/** Longer Markdown would hold up the page, and is shown as its source. */
export const MAX_MARKDOWN_CHARACTERS = 200_000;

/** The first view is the one that a file opens in. */
const KINDS: [extensions: RegExp, icon: LucideIcon, views: View[]][] = [
  [/^(png|jpe?g|jfif|gif|webp|avif|bmp|ico)$/, FileImage, ["image"]],
  [/^svg$/, FileImage, ["frame", "source"]],
  [/^html?$/, FileCode, ["frame", "source"]],
  [/^pdf$/, FileText, ["pdf"]],
  [/^(md|markdown)$/, FileText, ["markdown", "source"]],
  [/^ipynb$/, FileCode, ["notebook", "source"]],
  [/^(csv|tsv|tab|psv)$/, FileSpreadsheet, ["table", "source"]],
  [/^xls[xm]$/, FileSpreadsheet, ["table"]],
  [/^(txt|dat)$/, FileText, ["source", "table"]],
  [/^(py|r|sql|sh|[cm]?[jt]sx?|java|go|rs|c|h|cpp|css|json|ya?ml|toml|xml)$/, FileCode, ["source"]],
];

/** The highlighter knows most languages by their extension. */
const LANGUAGES = new Map([
  ["ipynb", "json"],
  ["htm", "html"],
]);

/** Here a line is often a whole paragraph. */
const PROSE = /^(txt|text|md|markdown|rst|tex|log)$/;

export function kindOf(path: string): { icon: LucideIcon; views: View[]; language: string; prose: boolean } {
  const name = baseName(path).toLowerCase();
  const extension = name.slice(name.lastIndexOf(".") + 1);
  const [, icon = File, views = ["source" as const]] = KINDS.find(([known]) => known.test(extension)) ?? [];
  return { icon, views, language: LANGUAGES.get(extension) ?? extension, prose: PROSE.test(extension) };
}
