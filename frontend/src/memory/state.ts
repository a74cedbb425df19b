import { create } from "zustand";
import { guardUnsaved } from "../app/unsaved";
import { showLibrary } from "../library/pages";

/** `profile` says whose notes the Memory page shows. `changes` rises when this window has changed any. */
export const useMemory = create(() => ({ profile: "", changes: 0 }));

export const noteChange = () => useMemory.setState(({ changes }) => ({ changes: changes + 1 }));

/** Shows a profile's own notes, or with no id the shared ones. */
export function showMemory(profile: string) {
  if (profile === useMemory.getState().profile) return showLibrary("Memory");
  guardUnsaved(() => {
    useMemory.setState({ profile });
    showLibrary("Memory");
  });
}
