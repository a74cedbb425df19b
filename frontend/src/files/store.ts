import { create } from "zustand";

interface Files {
  /** Counts this window's changes to folders, after each of which they are loaded again. */
  changes: number;
  /** The folder of this session is being chosen, or with null that of a new one. */
  choosing: { sessionId: string | null } | null;
}

export const useFiles = create<Files>(() => ({ changes: 0, choosing: null }));

export const refreshFiles = () => useFiles.setState(({ changes }) => ({ changes: changes + 1 }));

export const chooseWorkspace = (sessionId: string | null) => useFiles.setState({ choosing: { sessionId } });
