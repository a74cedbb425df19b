import { X } from "lucide-react";
import { memo, Suspense } from "react";
import type { PanelSpec } from "../app/contributions";
import { panels } from "../app/features";
import { PANEL_WIDTH, showPanel, useLayout, useNarrow, useSidebarShown, useWindowWidth } from "../app/layout";
import { useRoute } from "../app/route";
import { OutlivesSession } from "../app/unsaved";
import { IconButton } from "../ui/Button";
import { Divider } from "../ui/Divider";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Loading } from "../ui/Notice";
import { useSheet } from "./useSheet";

const MIN_WIDTH = 320;
const ROOM_FOR_STAGE = 360;
const ROOM_FOR_SIDEBAR = 280;

const close = () => showPanel(null);

export function useOpenPanel(): PanelSpec | undefined {
  const name = useLayout((layout) => layout.panel);
  const inSession = useRoute((route) => route.sessionId !== null);
  return panels.find((panel) => panel.name === name && (inSession || !panel.ofSession));
}

export function SidePanel({ covered }: { covered: boolean }) {
  const panel = useOpenPanel();
  const narrow = useNarrow();
  // The choice, not the panel: one that comes back with a session must not take the focus from its composer.
  const sheet = useSheet(
    useLayout((layout) => layout.panel),
    close,
  );
  const taken = ROOM_FOR_STAGE + (useSidebarShown() ? ROOM_FOR_SIDEBAR : 0);
  const max = Math.max(MIN_WIDTH, useWindowWidth() - taken);
  const width = useLayout((layout) => Math.min(max, Math.max(MIN_WIDTH, layout.panelWidth)));
  if (!panel) return null;
  return (
    <>
      {narrow && <div className="backdrop" aria-hidden onClick={close} />}
      <aside
        className="panel"
        style={narrow ? undefined : { width }}
        aria-label={panel.title}
        inert={covered}
        {...sheet}
      >
        {!narrow && (
          <Divider
            label="Resize the panel"
            value={width}
            min={MIN_WIDTH}
            max={max}
            initial={PANEL_WIDTH}
            step={-24}
            valueAt={(x, box) => box.right - x}
            onChange={(panelWidth) => useLayout.setState({ panelWidth })}
          />
        )}
        <PanelContent panel={panel} />
      </aside>
    </>
  );
}

const PanelContent = memo(function PanelContent({ panel }: { panel: PanelSpec }) {
  const sessionId = useRoute((route) => route.sessionId);
  return (
    <>
      <header className="bar row">
        <h2 className="grow">{panel.title}</h2>
        <IconButton icon={X} label="Close panel" onClick={close} />
      </header>
      <ErrorBoundary key={panel.ofSession ? `${panel.name}/${sessionId}` : panel.name} what="this panel">
        <Suspense fallback={<Loading what="the panel" />}>
          <OutlivesSession value={!panel.ofSession}>
            <panel.Content />
          </OutlivesSession>
        </Suspense>
      </ErrorBoundary>
    </>
  );
});
