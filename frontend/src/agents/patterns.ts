/** Whether a tool's name fits a pattern in which `*` is any text, as the server decides it. */
export function fits(pattern: string, tool: string): boolean {
  const [first = "", ...parts] = pattern.toLowerCase().split("*");
  const name = tool.toLowerCase();
  const last = parts.pop();
  if (last === undefined || !name.startsWith(first)) return name === first;
  let from = first.length;
  for (const part of parts) {
    const at = name.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return name.slice(from).endsWith(last);
}

/** The choice without one tool. A pattern that covers it gives way to the other tools that it covers. */
export function without(chosen: string[], tool: string, known: string[]): string[] {
  const kept = chosen.flatMap((pattern) =>
    fits(pattern, tool) ? known.filter((name) => name !== tool && fits(pattern, name)) : pattern,
  );
  return [...new Set(kept)];
}
