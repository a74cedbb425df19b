import type { ReactNode } from "react";
import { useCommands } from "../app/commands";
import { closeOverlay } from "../app/palette";
import { useSendKey } from "../app/sendKey";
import { Dialog } from "../ui/Dialog";
import { Keys } from "../ui/Keys";

export function Help() {
  const commands = useCommands()();
  const sendKey = useSendKey((preference) => preference.key);
  const shortcuts = [
    { title: "Send", shortcut: sendKey },
    { title: "New line", shortcut: sendKey === "Enter" ? "Shift+Enter" : "Enter" },
    ...commands,
  ];
  return (
    <Dialog
      wide
      title="Shortcuts and slash commands"
      description="These apply to what is open now. Type a slash command in the message box; other text that begins with a slash is sent as it is."
      onClose={closeOverlay}
    >
      <div className="help">
        <Listing title="Shortcuts">
          {shortcuts.map(
            ({ title, shortcut }) =>
              shortcut && (
                <Line key={shortcut} title={title}>
                  <Keys shortcut={shortcut} />
                </Line>
              ),
          )}
        </Listing>
        <Listing title="Slash commands">
          {commands.map(
            ({ title, slash, argument }) =>
              slash && (
                <Line key={slash} title={title}>
                  <code>
                    /{slash} {argument && <span className="meta">{argument}</span>}
                  </code>
                </Line>
              ),
          )}
        </Listing>
      </div>
    </Dialog>
  );
}

function Listing({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section>
      <h3>{title}</h3>
      <dl className="rows">{children}</dl>
    </section>
  );
}

function Line({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="row">
      <dt className="grow">{title}</dt>
      <dd>{children}</dd>
    </div>
  );
}
