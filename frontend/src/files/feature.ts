import { FolderOpen } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./FilesPanel")).FilesPanel }));

export const feature: Feature = {
  panels: [{ name: "files", title: "Files", icon: FolderOpen, ofSession: true, order: 10, Content }],
};
