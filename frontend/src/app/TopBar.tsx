import { type LucideIcon, PanelLeft } from "lucide-react";
import { useEffect } from "react";
import { useSession } from "../sessions/store";
import { Button, IconButton } from "../ui/Button";
import { panels } from "./features";
import { type Panel, showPanel, useLayout } from "./layout";
import { useRoute } from "./route";

export function TopBar() {
  const { sessionId } = useRoute();
  const name = useSession(sessionId)?.name;
  useEffect(() => {
    document.title = name ? `${name} · Quarterdeck` : "Quarterdeck";
  }, [name]);

  return (
    <header className="bar row">
      <IconButton
        className="narrow-only"
        icon={PanelLeft}
        label="Show sessions"
        onClick={() => useLayout.setState({ drawerOpen: true })}
      />
      <h1 className="grow truncate">{sessionId ? (name ?? "Session") : "New session"}</h1>
      {sessionId &&
        panels
          .filter((panel) => panel.ofSession)
          .map((panel) => (
            <PanelButton key={panel.name} panel={panel.name} icon={panel.icon} label={panel.title} />
          ))}
    </header>
  );
}

function PanelButton({ panel, icon, label }: { panel: Panel; icon: LucideIcon; label: string }) {
  const open = useLayout((layout) => layout.panel === panel);
  return (
    <Button variant="quiet" icon={icon} aria-pressed={open} onClick={() => showPanel(open ? null : panel)}>
      <span className="wide-label">{label}</span>
    </Button>
  );
}
