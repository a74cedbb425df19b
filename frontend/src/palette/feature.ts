import { Command, Keyboard } from "lucide-react";
import type { Feature } from "../app/contributions";
import { openHelp, openPalette, PALETTE_SHORTCUT } from "../app/palette";

export const feature: Feature = {
  commands: () => [
    { title: "Command palette", icon: Command, group: "Help", shortcut: PALETTE_SHORTCUT, run: openPalette },
    {
      title: "Shortcuts and slash commands",
      icon: Keyboard,
      group: "Help",
      slash: "help",
      shortcut: "Mod+/",
      run: openHelp,
    },
  ],
};
