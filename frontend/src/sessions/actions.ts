import { create } from "zustand";
import type { Session } from "../api/generated";
import { HOME, linkTo, navigate, replaceRoute, useRoute } from "../app/route";
import { guardUnsaved } from "../app/unsaved";
import { returnFocus } from "../ui/focus";
import { announce, attempt } from "../ui/Toasts";
import { sessionsApi } from "./api";
import { useProjects } from "./projects";
import { changeSession, refreshSessions } from "./store";

export type SessionDialog =
  | { kind: "rename"; session: Session }
  | { kind: "clear"; session: Session }
  | { kind: "move"; session: Session; newProject: string }
  | { kind: "projects" }
  | { kind: "trash" };

export const useSessionDialog = create<{ dialog: SessionDialog | null }>(() => ({ dialog: null }));

export const showDialog = (dialog: SessionDialog | null) => useSessionDialog.setState({ dialog });

/** A name that no project has is offered as a new one, since it may be a slip. */
export async function moveSession(session: Session, projectName: string) {
  const wanted = projectName.toLowerCase();
  const project = useProjects.getState().projects.find(({ name }) => name.toLowerCase() === wanted);
  if (project) await changeSession(session.id, { project_id: project.id });
  else showDialog({ kind: "move", session, newProject: projectName });
}

export async function toggleArchived({ id, name, status }: Session) {
  const archived = status === "archived";
  await changeSession(id, { status: archived ? "active" : "archived" });
  returnFocus(null);
  announce(`${archived ? "Unarchived" : "Archived"} “${name}”.`, {
    label: "Undo",
    run: () => changeSession(id, { status }),
  });
}

export async function restoreSession(id: string) {
  await sessionsApi.restore(id);
  await refreshSessions([id]);
}

export function deleteSession({ id, name }: Session) {
  const { sessionId, tabId } = useRoute.getState();
  const wasOpen = sessionId === id;

  async function undo() {
    await restoreSession(id);
    if (wasOpen) navigate(linkTo(id, tabId));
  }

  async function remove() {
    if (wasOpen) replaceRoute(HOME);
    await sessionsApi.delete(id);
    await refreshSessions([id]);
    returnFocus(null);
    announce(`Moved “${name}” to the trash.`, { label: "Undo", run: undo });
  }

  if (wasOpen) guardUnsaved(() => void attempt(remove), "session");
  else void attempt(remove);
}
