import { ShipWheel, SquarePen, X } from "lucide-react";
import type { PanelSpec } from "../app/contributions";
import { panels } from "../app/features";
import { showPanel, useLayout } from "../app/layout";
import { HOME } from "../app/route";
import { useServer } from "../app/server";
import { Button, IconButton } from "../ui/Button";
import { LoadFailure, Loading } from "../ui/Notice";
import { SessionRow } from "./SessionRow";
import { loadOlderSessions, loadSessions, useSessions } from "./store";
import "./sidebar.css";

const closeDrawer = () => useLayout.setState({ drawerOpen: false });

export function Sidebar() {
  const drawerOpen = useLayout((layout) => layout.drawerOpen);
  const version = useServer((server) => server.status?.version);
  return (
    <nav className={drawerOpen ? "sidebar open" : "sidebar"} aria-label="Sessions">
      <div className="brand row" title={`Version ${version}`}>
        <ShipWheel aria-hidden />
        <span className="grow">Quarterdeck</span>
        <IconButton className="narrow-only" icon={X} label="Hide sessions" onClick={closeDrawer} />
      </div>
      <a className="nav-item row" href={HOME} onClick={closeDrawer}>
        <SquarePen aria-hidden />
        New session
      </a>
      {panels
        .filter((panel) => !panel.ofSession && panel.name !== "settings")
        .map((panel) => (
          <PanelItem key={panel.name} panel={panel} />
        ))}
      <h2 className="meta">Sessions</h2>
      <div className="scroll">
        <SessionList />
      </div>
      {panels
        .filter((panel) => panel.name === "settings")
        .map((panel) => (
          <PanelItem key={panel.name} panel={panel} />
        ))}
    </nav>
  );
}

function PanelItem({ panel }: { panel: PanelSpec }) {
  const open = useLayout((layout) => layout.panel === panel.name);
  const count = panel.useCount?.();
  return (
    <button
      type="button"
      className="nav-item row"
      aria-pressed={open}
      onClick={() => showPanel(open ? null : panel.name)}
    >
      <panel.icon aria-hidden />
      <span className="grow">{panel.title}</span>
      {count ? <span className="badge count">{count}</span> : null}
    </button>
  );
}

function SessionList() {
  const { sessions, total, error } = useSessions();
  if (!sessions) {
    return error ? (
      <LoadFailure what="sessions" message={error} retry={loadSessions} />
    ) : (
      <Loading what="sessions" />
    );
  }
  if (sessions.length === 0) return <p className="meta sidebar-note">Your sessions will be listed here.</p>;
  return (
    <>
      <ul>
        {sessions.map((session) => (
          <SessionRow key={session.id} session={session} onOpen={closeDrawer} />
        ))}
      </ul>
      {sessions.length < total && (
        <Button variant="quiet" onClick={loadOlderSessions}>
          Show older sessions
        </Button>
      )}
    </>
  );
}
