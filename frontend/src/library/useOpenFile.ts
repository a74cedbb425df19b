import { useState } from "react";
import { attempt } from "../ui/Toasts";

type View<Document> =
  { editing: false; returnedFrom?: string } | { editing: true; name?: string; document: Document | null };

/** Whether a page shows its list or an editor. The editor of something new has no document. */
export function useOpenFile<Document>(load: (name: string) => Promise<Document>) {
  const [view, setView] = useState<View<Document>>({ editing: false });
  return {
    view,
    open: (name: string) => attempt(async () => setView({ editing: true, name, document: await load(name) })),
    create: () => setView({ editing: true, document: null }),
    close: () => setView((last) => (last.editing ? { editing: false, returnedFrom: last.name } : last)),
  };
}
