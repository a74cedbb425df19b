import { lazy, Suspense } from "react";
import { useFiles } from "./store";

const WorkspaceDialog = lazy(async () => ({ default: (await import("./WorkspaceDialog")).WorkspaceDialog }));

export function WorkspaceOverlay() {
  const choosing = useFiles((files) => files.choosing);
  return <Suspense>{choosing && <WorkspaceDialog sessionId={choosing.sessionId} />}</Suspense>;
}
