import { PanelLeftClose, ShipWheel, SquarePen } from "lucide-react";
import { SignOutItem } from "../access/SignOutItem";
import type { PanelSpec } from "../app/contributions";
import { panels } from "../app/features";
import { showPanel, showSidebar, useLayout, useSidebarShown } from "../app/layout";
import { HOME } from "../app/route";
import { useServer } from "../app/server";
import { SearchField, ViewMenu } from "../sessions/ListControls";
import { SessionList } from "../sessions/SessionList";
import { ImportButton } from "../transfer/ImportButton";
import { IconButton } from "../ui/Button";
import "./sidebar.css";

export function Sidebar() {
  const shown = useSidebarShown();
  const version = useServer((server) => server.status?.version);
  return (
    <nav className="sidebar" aria-label="Sessions">
      <div className="brand row" title={`Version ${version}`}>
        <ShipWheel aria-hidden />
        <span className="grow">Quarterdeck</span>
        <IconButton icon={PanelLeftClose} label="Hide sessions" onClick={() => showSidebar(false)} />
      </div>
      <a className="nav-item row" href={HOME}>
        <SquarePen aria-hidden />
        New session
      </a>
      {panels
        .filter((panel) => !panel.ofSession && panel.name !== "settings")
        .map((panel) => (
          <PanelItem key={panel.name} panel={panel} />
        ))}
      <SearchField />
      <div className="list-heading row">
        <ViewMenu />
        <ImportButton />
      </div>
      {/* Rows cannot be measured while they are hidden. */}
      <div className="list-area">{shown && <SessionList />}</div>
      {panels
        .filter((panel) => panel.name === "settings")
        .map((panel) => (
          <PanelItem key={panel.name} panel={panel} />
        ))}
      <SignOutItem />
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
