import { PanelLeft, PanelRight, TextCursorInput } from "lucide-react";
import { type ReactNode, use, useCallback } from "react";
import { CommandsContext } from "../app/commands";
import type { Command } from "../app/contributions";
import { commandsFor, panels } from "../app/features";
import { showPanel, toggleSidebar, uncoverStage, useLayout } from "../app/layout";
import { useRoute } from "../app/route";
import { SessionContext } from "../log/store";
import { useSession } from "../sessions/store";
import { paneCommands } from "../tabs/paneCommands";
import { agentCommands, choiceCommands } from "../tabs/runCommands";
import { focusComposer } from "../ui/focus";

/** Gathers the commands of the features, the tabs and the frame for the palette and the composer. */
export function Commands({ children }: { children: ReactNode }) {
  const open = use(SessionContext);
  const session = useSession(open?.id ?? null) ?? null;
  const list = useCallback(
    () =>
      withoutClashes([
        ...panelCommands(open !== null),
        ...(open ? paneCommands(open) : []),
        ...choiceCommands(open?.id ?? null),
        ...commandsFor({ session, tabId: useRoute.getState().tabId }),
        ...agentCommands(open?.id ?? null),
        ...viewCommands(open !== null),
      ]),
    [open, session],
  );
  return <CommandsContext value={list}>{children}</CommandsContext>;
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
