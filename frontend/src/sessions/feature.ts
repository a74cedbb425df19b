import {
  Archive,
  ArchiveRestore,
  CheckCheck,
  Eraser,
  FolderInput,
  Folders,
  Pencil,
  Pin,
  PinOff,
  Search,
  SquarePen,
  Trash2,
} from "lucide-react";
import { lazy } from "react";
import type { Session } from "../api/generated";
import type { Command, Feature } from "../app/contributions";
import { showSidebar } from "../app/layout";
import { HOME, navigate } from "../app/route";
import { deleteSession, moveSession, showDialog, toggleArchived } from "./actions";
import { sessionsApi } from "./api";
import { useProjects } from "./projects";
import { SessionOverlay } from "./SessionOverlay";
import { startSearch } from "./search";
import { changeSession, setFilter } from "./store";

type Ungrouped = Omit<Command, "group">;

function showArchive() {
  setFilter({ archived: true, project: "", query: "" });
  showSidebar(true);
}

const ofList = (): Ungrouped[] => [
  { title: "New session", icon: SquarePen, slash: "new", shortcut: "Alt+Shift+N", run: () => navigate(HOME) },
  {
    title: "Search sessions",
    icon: Search,
    slash: "search",
    argument: "words",
    shortcut: "Alt+Shift+F",
    run: startSearch,
  },
  { title: "Show archived sessions", icon: Archive, run: showArchive },
  { title: "Manage projects", icon: Folders, run: () => showDialog({ kind: "projects" }) },
  { title: "Open the trash", icon: Trash2, slash: "trash", run: () => showDialog({ kind: "trash" }) },
  { title: "Mark all sessions as seen", icon: CheckCheck, run: sessionsApi.markAllSeen },
];

function ofSession(session: Session): Ungrouped[] {
  const archived = session.status === "archived";
  return [
    {
      title: "Rename",
      icon: Pencil,
      slash: "rename",
      argument: "name",
      shortcut: "Alt+Shift+R",
      menuOrder: 10,
      run: (name) => (name ? changeSession(session.id, { name }) : showDialog({ kind: "rename", session })),
    },
    {
      title: session.pinned ? "Unpin" : "Pin",
      icon: session.pinned ? PinOff : Pin,
      slash: session.pinned ? "unpin" : "pin",
      shortcut: "Alt+Shift+P",
      menuOrder: 20,
      run: () => changeSession(session.id, { pinned: !session.pinned }),
    },
    {
      title: "Move to project",
      icon: FolderInput,
      slash: "project",
      argument: "project",
      choices: useProjects.getState().projects.map(({ name }) => ({ value: name, label: name })),
      menuOrder: 30,
      run: (name) => moveSession(session, name),
    },
    {
      title: archived ? "Unarchive" : "Archive",
      icon: archived ? ArchiveRestore : Archive,
      slash: archived ? "unarchive" : "archive",
      menuOrder: 70,
      run: () => toggleArchived(session),
    },
    {
      title: "Clear conversation",
      icon: Eraser,
      slash: "clear",
      menuOrder: 80,
      run: () => showDialog({ kind: "clear", session }),
    },
    { title: "Delete", icon: Trash2, slash: "delete", menuOrder: 90, run: () => deleteSession(session) },
  ];
}

export const feature: Feature = {
  commands: ({ session }) => [
    ...(session ? ofSession(session) : []).map((command) => ({ ...command, group: "Session" })),
    ...ofList().map((command) => ({ ...command, group: "Session list" })),
  ],
  Overlay: SessionOverlay,
  Preferences: lazy(async () => ({
    default: (await import("./NotificationPreference")).NotificationPreference,
  })),
};
