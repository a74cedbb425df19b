import { create } from "zustand";
import { showPanel, useLayout } from "../app/layout";
import { guardUnsaved } from "../app/unsaved";

interface Files {
  /** Counts this window's changes to folders, after each of which they are loaded again. */
  changes: number;
  /** The folder of this session is being chosen, or with null that of a new one. */
  choosing: { sessionId: string | null } | null;
  /** What a link has asked the Files panel to show, until it does. */
  sought: { sessionId: string; path: string } | null;
}

export const useFiles = create<Files>(() => ({ changes: 0, choosing: null, sought: null }));

export const refreshFiles = () => useFiles.setState(({ changes }) => ({ changes: changes + 1 }));

export function showFile(sessionId: string, path: string) {
  const seek = () => useFiles.setState({ sought: { sessionId, path } });
  // Another panel asks about its unsaved work as it closes, and this one would not.
  if (useLayout.getState().panel === "files") return guardUnsaved(seek);
  showPanel("files", seek);
}

export const chooseWorkspace = (sessionId: string | null) => useFiles.setState({ choosing: { sessionId } });
