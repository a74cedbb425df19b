export const FIGURE_TAGS = /<(figure_\d+) ?\/?>/g;
const RESULT_TAGS = /<\/?result>|<\/figure_\d+>/g;

/** A model's text without the tags that only the server reads. */
export function withoutResultTags(text: string): string {
  return text.replace(RESULT_TAGS, "").trim();
}

/** Holds back the end of streaming text while it may still become a result or figure tag. */
export function withoutUnfinishedTag(text: string): string {
  const start = text.lastIndexOf("<");
  if (start < 0) return text;
  const tail = text.slice(start).replace(/^<\/?/, "");
  const unfinished = "result".startsWith(tail) || "figure_".startsWith(tail) || /^figure_\d+$/.test(tail);
  return unfinished ? text.slice(0, start) : text;
}

export function namesFigure(text: string, name: string): boolean {
  return [...text.matchAll(FIGURE_TAGS)].some((match) => match[1] === name);
}
