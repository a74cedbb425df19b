import { Command as List } from "cmdk";
import { use, useState } from "react";
import { useCommands } from "../app/commands";
import type { Command } from "../app/contributions";
import { PALETTE_SHORTCUT } from "../app/palette";
import { SessionContext } from "../log/store";
import { tabCommands } from "../tabs/paneCommands";
import { Keys } from "../ui/Keys";
import { groupsOf, search } from "./search";
import { type Entry, useFoundSessions } from "./useFoundSessions";

interface PaletteProps {
  label: string;
  only?: Command[];
  query: string;
  onQuery: (query: string) => void;
  onChoose: (command: Command) => void;
}

export function Palette({ label, only, query, onQuery, onChoose }: PaletteProps) {
  const session = use(SessionContext);
  const commands = useCommands();
  // Taken once, so that the list holds still while agents open tabs.
  const [offered] = useState<Entry[]>(
    () =>
      only ?? [
        ...commands().filter(({ shortcut }) => shortcut !== PALETTE_SHORTCUT),
        ...(session ? tabCommands(session) : []),
      ],
  );
  const found = useFoundSessions(only ? null : query.trim());
  const listed = search(offered, query);
  const entries: Entry[] = query.trim() ? [...listed, ...found.entries] : [...found.entries, ...listed];
  const idOf = (entry: Entry) => entry.id ?? String(offered.indexOf(entry));

  return (
    <List label={label} shouldFilter={false} vimBindings={false} loop>
      <List.Input
        className="palette-input"
        autoFocus
        placeholder={label}
        value={query}
        onValueChange={onQuery}
      />
      <List.List label="Results" hidden={entries.length === 0}>
        {groupsOf(entries).map(([group, members]) => (
          <List.Group key={group} heading={group}>
            {members.map((entry) => (
              <List.Item
                key={idOf(entry)}
                className="menu-item row"
                value={idOf(entry)}
                onSelect={() => onChoose(entry)}
              >
                <entry.icon aria-hidden />
                <span className="grow">
                  <span className="truncate">{entry.title}</span>
                  {entry.hint && <span className="meta truncate">{entry.hint}</span>}
                </span>
                {entry.slash && <code className="meta">/{entry.slash}</code>}
                {entry.shortcut && <Keys shortcut={entry.shortcut} />}
              </List.Item>
            ))}
          </List.Group>
        ))}
      </List.List>
      <p className="palette-note meta" role="status">
        {found.note ?? (entries.length === 0 ? "Nothing matches. Try fewer words." : "")}
      </p>
    </List>
  );
}
