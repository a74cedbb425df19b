import { PanelLeft, PanelRight, TextCursorInput } from "lucide-react";
import { use } from "react";
import { SessionContext } from "../log/store";
import { agentCommands, choiceCommands } from "../sessions/runCommands";
import { useSession } from "../sessions/store";
import { paneCommands } from "../sessions/tabs";
import { focusComposer } from "../ui/focus";
import { attempt } from "../ui/Toasts";
import type { Command } from "./contributions";
import { commandsFor, panels } from "./features";
import { showPanel, toggleSidebar, uncoverStage, useLayout } from "./layout";
import { useRoute } from "./route";

/** Gives a function that lists every command that applies at the moment of the call. */
export function useCommands(): () => Command[] {
  const open = use(SessionContext);
  const session = useSession(open?.id ?? null) ?? null;
  return () =>
    withoutClashes([
      ...panelCommands(open !== null),
      ...(open ? paneCommands(open) : []),
      ...choiceCommands(open?.id ?? null),
      ...commandsFor({ session, tabId: useRoute.getState().tabId }),
      ...agentCommands(open?.id ?? null),
      ...viewCommands(open !== null),
    ]);
}

/** Shows a failure, and tells whether the command worked. */
export function runCommand(command: Command, argument = ""): Promise<boolean> {
  return attempt(async () => command.run(argument));
}

/** A plug-in's agent may bear the name of a command. The first to use a name keeps it. */
function withoutClashes(commands: Command[]): Command[] {
  return commands.map((command) =>
    commands.find(({ slash }) => slash === command.slash) === command
      ? command
      : { ...command, slash: undefined },
  );
}

const panelsFor = (inSession: boolean) => panels.filter((panel) => inSession || !panel.ofSession);

function panelCommands(inSession: boolean): Command[] {
  return panelsFor(inSession).map(({ name, title, icon }) => ({
    title: `Open ${title}`,
    icon,
    group: "Panels",
    slash: name,
    run: () => showPanel(name),
  }));
}

function viewCommands(inSession: boolean): Command[] {
  function togglePanel() {
    const { panel, lastPanel } = useLayout.getState();
    const names = panelsFor(inSession).map(({ name }) => name);
    const available = (wanted: string | null) => names.find((name) => name === wanted);
    showPanel(available(panel) ? null : (available(lastPanel) ?? names[0] ?? null));
  }
  const group = "View";
  return [
    {
      title: "Show or hide the sessions",
      icon: PanelLeft,
      group,
      shortcut: "Alt+Shift+S",
      run: toggleSidebar,
    },
    { title: "Show or hide the panel", icon: PanelRight, group, shortcut: "Alt+Shift+E", run: togglePanel },
    {
      title: "Go to the message box",
      icon: TextCursorInput,
      group,
      shortcut: "Alt+Shift+M",
      run: () => {
        uncoverStage();
        // The page may be inert until the next render.
        setTimeout(focusComposer);
      },
    },
  ];
}
