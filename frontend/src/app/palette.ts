import { create } from "zustand";
import type { Choice } from "../ui/Menu";
import type { Command } from "./contributions";

export const PALETTE_SHORTCUT = "Mod+K";

/** With `only`, the palette asks for one of those. */
type Shown = { kind: "palette"; only?: Command[] } | { kind: "help" } | null;

export const useOverlay = create<{ shown: Shown }>(() => ({ shown: null }));

export const openPalette = () => useOverlay.setState({ shown: { kind: "palette" } });
export const openHelp = () => useOverlay.setState({ shown: { kind: "help" } });
export const closeOverlay = () => useOverlay.setState({ shown: null });

/** A command whose argument is one of some choices, named by label or value. Without one, the palette asks. */
export function choosing<T extends string>(
  command: Omit<Command, "run"> & { argument: string },
  choices: Choice<T>[],
  apply: (value: T) => unknown,
): Command {
  function run(typed: string) {
    if (!typed) {
      const only = choices.map(({ label, value }) => ({
        title: label,
        icon: command.icon,
        group: command.title,
        run: () => apply(value),
      }));
      return useOverlay.setState({ shown: { kind: "palette", only } });
    }
    const fits = (name: string) => name.toLowerCase() === typed.toLowerCase();
    const choice = choices.find(({ value }) => value === typed) ?? choices.find(({ label }) => fits(label));
    if (choice) return apply(choice.value);
    throw new Error(
      `“${typed}” is not a ${command.argument} here. Choose from: ${choices.map(({ label }) => label).join(", ")}. ` +
        "To send this as a message, put a space before the slash.",
    );
  }
  return { ...command, choices, run };
}
