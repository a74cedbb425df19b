import { createContext, use } from "react";
import { attempt } from "../ui/Toasts";
import type { Command } from "./contributions";

export const CommandsContext = createContext<() => Command[]>(() => []);

/** Gives a function that lists every command that applies at the moment of the call. */
export const useCommands = () => use(CommandsContext);

/** Shows a failure, and tells whether the command worked. */
export function runCommand(command: Command, argument = ""): Promise<boolean> {
  return attempt(async () => command.run(argument));
}
