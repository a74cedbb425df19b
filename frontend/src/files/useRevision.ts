import { useEffect } from "react";
import { countEndedCells } from "../log/activity";
import { useLog } from "../log/store";
import { refreshFiles, useFiles } from "./store";
import { useUploads } from "./uploads";

/** Changes whenever the open session's files may have. */
export function useRevision(): string {
  const uploads = useUploads((state) => state.underWay);
  const changes = useFiles((files) => files.changes);
  // A tool that changed a file is followed by a model call, or else by the end of its run. The user's cells are not.
  const steps = useLog((log) =>
    log.tabs.map((tab) => `${tab.calls.length}${tab.status}${countEndedCells(tab)}`).join(),
  );
  // The user may be back from their own editor.
  useEffect(() => {
    addEventListener("focus", refreshFiles);
    return () => removeEventListener("focus", refreshFiles);
  }, []);
  return `${uploads}/${changes}/${steps}`;
}
