import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { CallRef } from "../api/generated";
import { guardUnsaved } from "./unsaved";

/** The name of one of the features' panels. */
export type Panel = string;

interface Layout {
  panel: Panel | null;
  /** On a narrow screen the session list slides over the page. */
  drawerOpen: boolean;
  inspected: { sessionId: string; call: CallRef } | null;
}

export const useLayout = create<Layout>()(
  persist((): Layout => ({ panel: null, drawerOpen: false, inspected: null }), {
    name: "quarterdeck.layout",
    partialize: ({ panel }) => ({ panel }),
  }),
);

export function showPanel(panel: Panel | null) {
  switchPanel({ panel, drawerOpen: false });
}

export function inspectCall(sessionId: string, call: CallRef) {
  switchPanel({ panel: "debug", inspected: { sessionId, call } });
}

function switchPanel(change: Partial<Layout>) {
  const apply = () => useLayout.setState(change);
  if (change.panel === useLayout.getState().panel) apply();
  else guardUnsaved(apply);
}
