import { Blocks } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";
import { libraryPages, showLibrary } from "./pages";

const Content = lazy(async () => ({ default: (await import("./LibraryPanel")).LibraryPanel }));

export const feature: Feature = {
  panels: [{ name: "library", title: "Library", icon: Blocks, ofSession: false, order: 60, Content }],
  commands: () =>
    libraryPages().map(({ title, icon }) => ({
      title,
      icon,
      group: "Library",
      run: () => showLibrary(title),
    })),
};
