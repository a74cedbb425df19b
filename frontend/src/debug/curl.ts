import type { CallDetail } from "../api/generated";

/** Headers that the command sets itself. */
const FIXED_HEADERS = ["authorization", "content-type"];

/** Inside single quotes a POSIX shell interprets nothing but the closing quote. */
const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

const variableFor = (header: string) => `LLM_HEADER_${header.toUpperCase().replace(/[^A-Z0-9]/g, "_")}`;

/**
 * A shell command that repeats a call. Secrets, and an address that is withheld, are left as variables. The body comes on standard input, as
 * a long conversation is more than one argument may hold.
 */
export function asCurl({
  url,
  header_names,
  request,
}: Pick<CallDetail, "url" | "header_names" | "request">): string {
  const headers = header_names
    .filter((name) => !FIXED_HEADERS.includes(name.toLowerCase()))
    .map((name) => `-H ${quote(`${name}: `)}"$${variableFor(name)}"`);
  const options = [
    `curl --no-buffer --globoff --url ${url ? quote(url) : '"$LLM_BASE_URL/chat/completions"'}`,
    "-H 'Content-Type: application/json'",
    '-H "Authorization: Bearer $LLM_API_KEY"',
    ...headers,
    "--data-binary @- <<'REQUEST'",
  ];
  // No line of JSON can be a bare word, so nothing in the body ends the here-document.
  return `${options.join(" \\\n  ")}\n${JSON.stringify(request, null, 2)}\nREQUEST\n`;
}
