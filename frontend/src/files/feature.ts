import { FolderInput, FolderOpen } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";
import { chooseWorkspace } from "./store";
import { WorkspaceOverlay } from "./WorkspaceOverlay";

const Content = lazy(async () => ({ default: (await import("./FilesPanel")).FilesPanel }));

export const feature: Feature = {
  panels: [{ name: "files", title: "Files", icon: FolderOpen, ofSession: true, order: 10, Content }],
  commands: ({ session }) => [
    {
      title: session ? "Choose a workspace…" : "New session in a workspace…",
      icon: FolderInput,
      group: "Session",
      slash: "workspace",
      forAdministrators: true,
      run: () => chooseWorkspace(session?.id ?? null),
    },
  ],
  Overlay: WorkspaceOverlay,
};
