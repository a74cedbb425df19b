import { CopyPlus, FileJson, FileMinus, FileText, Import, NotebookText } from "lucide-react";
import type { Session } from "../api/generated";
import type { Command, Feature } from "../app/contributions";
import { openImport, TransferOverlay } from "./TransferOverlay";

const actions = () => import("./actions");
const group = "Session";

function commandsOf(session: Session): Command[] {
  return [
    {
      title: "Duplicate",
      icon: CopyPlus,
      group,
      slash: "duplicate",
      menuOrder: 40,
      run: async () => (await actions()).duplicate(session),
    },
    {
      title: "Export as JSON",
      icon: FileJson,
      group,
      slash: "export",
      menuOrder: 50,
      run: async () => (await actions()).exportAs("whole", session),
    },
    {
      title: "Export without files",
      icon: FileMinus,
      group,
      menuOrder: 51,
      run: async () => (await actions()).exportAs("withoutFiles", session),
    },
    {
      title: "Export as Markdown",
      icon: FileText,
      group,
      slash: "markdown",
      menuOrder: 52,
      run: async () => (await actions()).exportAs("markdown", session),
    },
    {
      title: "Export as notebook",
      icon: NotebookText,
      group,
      slash: "notebook",
      menuOrder: 53,
      run: async () => (await actions()).exportAs("notebook", session),
    },
  ];
}

export const feature: Feature = {
  commands: ({ session }) => [
    ...(session ? commandsOf(session) : []),
    { title: "Import a session", icon: Import, group, slash: "import", run: openImport },
  ],
  Overlay: TransferOverlay,
};
