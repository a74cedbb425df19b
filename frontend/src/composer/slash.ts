import type { Command } from "../app/contributions";

export interface Suggestion {
  /** The whole draft, once the suggestion is taken. */
  text: string;
  label: string;
  hint?: string;
  command: Command;
}

const named = (commands: Command[], name: string) =>
  commands.find(({ slash }) => slash?.toLowerCase() === name.toLowerCase());

/** Null for a message: a path, an unknown name, or words after a command that takes none ("/help me with…"). */
export function parseSlash(text: string, commands: Command[]): { command: Command; argument: string } | null {
  const name = /^\/(\S+)/.exec(text)?.[1];
  const command = name && named(commands, name);
  if (!command) return null;
  const argument = text.slice(name.length + 1).trim();
  return argument && !command.argument ? null : { command, argument };
}

/** Completes a command's name, and then its argument if that is one of some choices. */
export function suggest(text: string, commands: Command[]): Suggestion[] {
  const [, name, typed] = /^\/(\S*)(?: (.*))?$/.exec(text.toLowerCase()) ?? [];
  if (name === undefined) return [];
  if (typed === undefined) {
    return commands
      .filter(({ slash }) => slash?.toLowerCase().startsWith(name))
      .map((command) => ({
        text: `/${command.slash}${command.argument ? " " : ""}`,
        label: `/${command.slash}`,
        hint: command.title,
        command,
      }))
      .sort((a, b) => a.label.localeCompare(b.label));
  }
  const command = named(commands, name);
  if (!command?.choices) return [];
  const { choices } = command;
  const wanted = typed.trim();
  const closeness = (label: string) => Number(label === wanted) + Number(label.startsWith(wanted));
  return choices
    .filter(({ label }) => label.toLowerCase().includes(wanted))
    .sort((a, b) => closeness(b.label.toLowerCase()) - closeness(a.label.toLowerCase()))
    .map(({ label, value, hint }) => {
      const ambiguous = choices.filter((choice) => choice.label === label).length > 1;
      return { text: `/${command.slash} ${ambiguous ? value : label}`, label, hint, command };
    });
}
