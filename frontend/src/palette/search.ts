import type { Command } from "../app/contributions";

const fold = (text: string) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** The commands that have every word of the query. Those named by it come first. */
export function search<T extends Command>(commands: T[], query: string): T[] {
  const wanted = fold(query.trim());
  const words = wanted.split(/\s+/);
  const rank = ({ title, slash }: T) => {
    if (fold(title) === wanted || slash === wanted.replace(/^\//, "")) return 0;
    if (fold(title).startsWith(wanted)) return 1;
    return fold(title).includes(wanted) ? 2 : 3;
  };
  return commands
    .filter(({ title, group, slash }) => {
      const text = fold(`${title} ${group} ${slash ? `/${slash}` : ""}`);
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b));
}

/** Groups come in the order of their first members. */
export function groupsOf<T extends Command>(commands: T[]): [string, T[]][] {
  const names = new Set(commands.map(({ group }) => group));
  return [...names].map((name) => [name, commands.filter(({ group }) => group === name)]);
}
