import { Ellipsis, PanelLeft, Search } from "lucide-react";
import type { PanelSpec } from "../app/contributions";
import { panels } from "../app/features";
import { showPanel, showSidebar, useLayout, useSidebarShown } from "../app/layout";
import { openPalette, PALETTE_SHORTCUT } from "../app/palette";
import { useRoute } from "../app/route";
import { useAttentionCount, useDocumentTitle } from "../sessions/attention";
import { useSession } from "../sessions/store";
import { Button, IconButton } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { keysOf } from "../ui/shortcuts";

export function TopBar() {
  const sessionId = useRoute((route) => route.sessionId);
  const name = useSession(sessionId)?.name;
  const sidebarShown = useSidebarShown();
  const hasNews = useAttentionCount() > 0;
  useDocumentTitle(name);

  return (
    <header className="bar top-bar row">
      <IconButton
        className={sidebarShown ? "sidebar-opener needless" : "sidebar-opener"}
        icon={PanelLeft}
        label="Show sessions"
        title={hasNews ? "Show sessions: some need your attention" : "Show sessions"}
        data-news={hasNews || undefined}
        onClick={() => showSidebar(true)}
      />
      <h1 className="grow truncate">{sessionId ? (name ?? "Session") : "New session"}</h1>
      <IconButton
        icon={Search}
        label="Command palette"
        title={`Command palette (${keysOf(PALETTE_SHORTCUT).join(" ")})`}
        onClick={openPalette}
      />
      {sessionId && <PanelButtons />}
    </header>
  );
}

/** As room runs out they lose their labels, and then all but the first move into a menu. */
function PanelButtons() {
  const offered = panels.filter((panel) => panel.ofSession);
  return (
    <div className="panel-buttons row">
      {offered.map((panel) => (
        <PanelButton key={panel.name} panel={panel} />
      ))}
      <Menu trigger={<IconButton className="more-panels" icon={Ellipsis} label="More panels" />}>
        {offered.slice(1).map((panel) => (
          <MenuItem key={panel.name} icon={panel.icon} onSelect={() => showPanel(panel.name)}>
            {panel.title}
          </MenuItem>
        ))}
      </Menu>
    </div>
  );
}

function PanelButton({ panel }: { panel: PanelSpec }) {
  const open = useLayout((layout) => layout.panel === panel.name);
  return (
    <Button
      variant="quiet"
      className="panel-button"
      icon={panel.icon}
      title={panel.title}
      aria-label={panel.title}
      aria-pressed={open}
      onClick={() => showPanel(open ? null : panel.name)}
    >
      <span>{panel.title}</span>
    </Button>
  );
}
