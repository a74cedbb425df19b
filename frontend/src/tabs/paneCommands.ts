import {
  ArrowLeft,
  ArrowLeftRight,
  ArrowRight,
  Columns2,
  GitFork,
  type LucideIcon,
  PanelTop,
  Square,
} from "lucide-react";
import { api } from "../api/client";
import type { Command } from "../app/contributions";
import { choosing } from "../app/palette";
import { linkTo, navigate, replaceRoute, useRoute } from "../app/route";
import type { TabLog } from "../log/model";
import type { OpenSession } from "../log/store";
import { agentIcon } from "../ui/AgentIcon";
import { focusComposer, typesWithKeys } from "../ui/focus";

const SPLIT_SHORTCUT = "Alt+Shift+V";

export const tabIcon = (tab: TabLog): LucideIcon => (tab.forkedFrom ? GitFork : agentIcon(tab.agentType));

/** Takes the keyboard along to the tab that the route names, once that is drawn. */
function followWithFocus() {
  if (typesWithKeys()) requestAnimationFrame(focusComposer);
}

export function openBeside(sessionId: string, tabId: string) {
  replaceRoute(linkTo(sessionId, tabId, [useRoute.getState().tabId, tabId]));
  followWithFocus();
}

export function closeSplit(sessionId: string, keptTab: string) {
  replaceRoute(linkTo(sessionId, keptTab));
  followWithFocus();
}

export function focusPane(sessionId: string, tabId: string) {
  const route = useRoute.getState();
  if (route.tabId !== tabId && route.split?.includes(tabId))
    replaceRoute(linkTo(sessionId, tabId, route.split));
}

function goTo(sessionId: string, tabId: string) {
  navigate(linkTo(sessionId, tabId));
  if (useRoute.getState().tabId !== tabId) addEventListener("hashchange", followWithFocus, { once: true });
}

export function tabCommands({ id, store }: OpenSession): Command[] {
  return store.getState().log.tabs.map((tab) => ({
    title: tab.title,
    icon: tabIcon(tab),
    group: "Go to tab",
    run: () => goTo(id, tab.id),
  }));
}

export function paneCommands({ id, store }: OpenSession): Command[] {
  const { tabs } = store.getState().log;
  const { tabId, split } = useRoute.getState();
  const otherPane = split?.find((shown) => shown !== tabId);
  const reachable = tabs.filter((tab) => tab.id !== otherPane);
  const step = (by: number) => {
    const next = reachable.at((reachable.findIndex((tab) => tab.id === tabId) + by) % reachable.length);
    if (next) goTo(id, next.id);
  };
  const group = "Tabs";
  return [
    { title: "Next tab", icon: ArrowRight, group, shortcut: "Alt+Shift+K", run: () => step(1) },
    { title: "Previous tab", icon: ArrowLeft, group, shortcut: "Alt+Shift+J", run: () => step(-1) },
    {
      ...splitCommand(
        id,
        tabs.filter((tab) => tab.id !== tabId),
      ),
      shortcut: split ? undefined : SPLIT_SHORTCUT,
    },
    ...(otherPane ? splitCommands(id, tabId, otherPane) : []),
    {
      title: "Stop this tab's run",
      icon: Square,
      group: "Run",
      slash: "stop",
      shortcut: "Alt+Shift+H",
      run: () => api.stop(id, tabId),
    },
  ];
}

function splitCommand(sessionId: string, others: TabLog[]): Command {
  const command = {
    title: "Open a tab beside this one",
    icon: Columns2,
    group: "Tabs",
    slash: "split",
    argument: "tab",
  };
  const choices = others.map((tab) => ({ value: tab.id, label: tab.title }));
  const chooser = choosing(command, choices, (tabId) => openBeside(sessionId, tabId));
  return {
    ...chooser,
    run(typed) {
      const [first, second] = others;
      if (!first)
        throw new Error("This session has only one tab. Open another with the plus in the tab bar.");
      return chooser.run(typed || (second ? "" : first.id));
    },
  };
}

function splitCommands(sessionId: string, tabId: string, otherPane: string): Command[] {
  return [
    {
      title: "Go to the other pane",
      icon: ArrowLeftRight,
      group: "Tabs",
      shortcut: "Alt+Shift+O",
      run: () => {
        focusPane(sessionId, otherPane);
        followWithFocus();
      },
    },
    {
      title: "Close the other pane",
      icon: PanelTop,
      group: "Tabs",
      slash: "unsplit",
      shortcut: SPLIT_SHORTCUT,
      run: () => closeSplit(sessionId, tabId),
    },
  ];
}
