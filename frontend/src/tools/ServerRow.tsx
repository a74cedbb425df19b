import { Pause, Play, Trash2 } from "lucide-react";
import { useState } from "react";
import { IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { formatCount } from "../ui/format";
import { attempt } from "../ui/Toasts";
import { type McpServer, removeServer, switchServer } from "./servers";

const STATES = {
  connecting: "Connecting…",
  ready: "Connected",
  disconnected: "Reconnects when used",
  failed: "Failed",
  disabled: "Off",
};

export function ServerRow({ server }: { server: McpServer }) {
  const { name, state, tools, error } = server;
  const [removing, setRemoving] = useState(false);
  const off = state === "disabled";
  const facts = [
    STATES[state],
    (state === "ready" || tools.length > 0) && formatCount(tools.length, "tool"),
    server.transport === "http" ? "HTTP" : server.transport,
  ];
  return (
    <li className="tools-server" aria-label={name}>
      <div className="row">
        <span className={`tools-light ${state}`} aria-hidden />
        <div className="grow">
          <strong>{name}</strong>
          <div className="meta" role="status">
            {facts.filter(Boolean).join(" · ")}
            {server.protocol && (
              <>
                {" · "}
                <span className="tools-revision">MCP {server.protocol}</span>
              </>
            )}
          </div>
        </div>
        <IconButton
          icon={off ? Play : Pause}
          label={`Turn ${name} ${off ? "on" : "off"}`}
          onClick={() => attempt(() => switchServer(name, off))}
        />
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => setRemoving(true)} />
      </div>
      {error && <p className="field-problem">{error}</p>}
      {server.ignored_keys.length > 0 && (
        <p className="meta">Not supported, so ignored: {server.ignored_keys.join(", ")}.</p>
      )}
      {server.notes.map((note) => (
        <p key={note} className="meta">
          {note}
        </p>
      ))}
      {removing && (
        <FormDialog
          title={`Remove ${name}?`}
          description="Agents lose its tools, and its entry is deleted from settings with any keys in it."
          verb="Remove"
          destructive
          onSubmit={() => removeServer(name)}
          onClose={() => setRemoving(false)}
        />
      )}
    </li>
  );
}
