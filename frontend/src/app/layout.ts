import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { CallRef } from "../api/generated";
import { guardUnsaved } from "./unsaved";

/** The name of one of the features' panels. */
export type Panel = string;

export const PANEL_WIDTH = 460;
export const EVEN_SPLIT = 50;

/** Below this width the session list and the panel lie over the page, not beside it. */
const NARROW_BELOW = 960;

interface Layout {
  panel: Panel | null;
  /** The one that the panel shortcut opens again. */
  lastPanel: Panel | null;
  panelWidth: number;
  /** The left pane's percentage of a split. */
  splitShare: number;
  sidebarCollapsed: boolean;
  /** On a narrow screen the session list slides over the page. */
  drawerOpen: boolean;
  inspected: { sessionId: string; call: CallRef } | null;
  /** What Settings is to search for, until it has taken it over. */
  soughtSetting: string | null;
}

/** Read from the browser's storage before the first render, so that nothing moves after a load. */
export const useLayout = create<Layout>()(
  persist(
    (): Layout => ({
      panel: null,
      lastPanel: null,
      panelWidth: PANEL_WIDTH,
      splitShare: EVEN_SPLIT,
      sidebarCollapsed: false,
      drawerOpen: false,
      inspected: null,
      soughtSetting: null,
    }),
    {
      name: "quarterdeck.layout",
      partialize: ({ drawerOpen, inspected, soughtSetting, ...remembered }) => remembered,
    },
  ),
);

function onResize(onChange: () => void) {
  addEventListener("resize", onChange);
  return () => removeEventListener("resize", onChange);
}

const isNarrow = () => innerWidth < NARROW_BELOW;

export const useNarrow = () => useSyncExternalStore(onResize, isNarrow);
export const useWindowWidth = () => useSyncExternalStore(onResize, () => innerWidth);

export function showSidebar(shown: boolean) {
  useLayout.setState(isNarrow() ? { drawerOpen: shown } : { sidebarCollapsed: !shown });
}

const sidebarShown = (layout: Layout, narrow: boolean) =>
  narrow ? layout.drawerOpen : !layout.sidebarCollapsed;

export function useSidebarShown(): boolean {
  const narrow = useNarrow();
  return useLayout((layout) => sidebarShown(layout, narrow));
}

export function toggleSidebar() {
  showSidebar(!sidebarShown(useLayout.getState(), isNarrow()));
}

/** `onShown` is not called if the user stays with their unsaved work. */
export function showPanel(panel: Panel | null, onShown?: () => void) {
  switchPanel(panel, { drawerOpen: false }, onShown);
}

export function inspectCall(sessionId: string, call: CallRef) {
  switchPanel("debug", { inspected: { sessionId, call } });
}

/** Opens Settings narrowed to the section that holds this key of settings.json. */
export function showSetting(key: string) {
  switchPanel("settings", { drawerOpen: false, soughtSetting: key });
}

/** Closes whatever lies over the conversation on a narrow screen. */
export function uncoverStage() {
  if (isNarrow()) showPanel(null);
}

function switchPanel(panel: Panel | null, change: Partial<Layout>, onShown?: () => void) {
  const open = useLayout.getState().panel;
  function apply() {
    useLayout.setState({ ...change, panel, ...(open && { lastPanel: open }) });
    onShown?.();
  }
  if (panel === open) apply();
  else guardUnsaved(apply);
}
