import { X } from "lucide-react";
import { Suspense } from "react";
import { IconButton } from "../ui/Button";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading } from "../ui/Notice";
import { panels } from "./features";
import { showPanel, useLayout } from "./layout";
import { useRoute } from "./route";
import { OutlivesSession } from "./unsaved";

export function SidePanel() {
  const name = useLayout((layout) => layout.panel);
  const { sessionId } = useRoute();
  const panel = panels.find((candidate) => candidate.name === name);
  if (!panel || (panel.ofSession && !sessionId)) return null;
  return (
    <aside className="panel" aria-label={panel.title}>
      <header className="bar row">
        <h2 className="grow">{panel.title}</h2>
        <IconButton icon={X} label="Close panel" onClick={() => showPanel(null)} />
      </header>
      <ErrorBoundary key={panel.ofSession ? `${name}/${sessionId}` : name} what="this panel">
        <Suspense fallback={<Loading what="the panel" />}>
          <OutlivesSession value={!panel.ofSession}>
            <panel.Content />
          </OutlivesSession>
        </Suspense>
      </ErrorBoundary>
    </aside>
  );
}
