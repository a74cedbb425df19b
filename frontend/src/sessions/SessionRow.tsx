import { Archive, Ellipsis } from "lucide-react";
import { memo } from "react";
import type { SearchMatch, Session, TextSpan } from "../api/generated";
import { runCommand } from "../app/commands";
import { commandsFor } from "../app/features";
import { reveal } from "../app/reveal";
import { FIRST_TAB, linkTo, useRoute } from "../app/route";
import { IconButton } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { Status } from "../ui/Status";
import { ProjectDot } from "./ProjectDot";
import { useProject } from "./projects";

interface SessionRowProps {
  session: Session;
  match?: SearchMatch;
  /** Tab stops at one row of the list; the arrow keys reach the others. */
  tabbable: boolean;
}

export const SessionRow = memo(function SessionRow({ session, match, tabbable }: SessionRowProps) {
  const current = useRoute((route) => route.sessionId === session.id);
  const project = useProject(session.project_id);
  const message = match?.message;
  const unseen = !current && session.activity === "idle" ? session.unseen : null;
  const tabIndex = tabbable ? 0 : -1;
  return (
    <div className="session-row">
      <a
        className="nav-item"
        href={linkTo(session.id, message?.tab)}
        title={project ? `${session.name} · ${project.name}` : session.name}
        tabIndex={tabIndex}
        aria-current={current ? "page" : undefined}
        onClick={({ ctrlKey, metaKey, shiftKey }) => {
          const opensElsewhere = ctrlKey || metaKey || shiftKey;
          if (message && !opensElsewhere) reveal(message.tab, message.seq, session.id);
        }}
      >
        <span className="row">
          {project && <ProjectDot color={project.color} />}
          <span className={unseen ? "grow truncate unseen" : "grow truncate"}>
            {match ? <Marked spans={match.name} /> : session.name}
          </span>
          {match && session.status === "archived" && <Archive role="img" aria-label="Archived" />}
          <Status state={unseen ?? session.activity} />
          {unseen && <span className="visually-hidden">, not seen yet</span>}
        </span>
        {message && (
          <span className="meta">
            {message.tab !== FIRST_TAB && <span className="snippet-tab truncate">{message.tab_title}</span>}
            <span className="two-lines snippet-text" dir="auto">
              <Marked spans={message.snippet} />
            </span>
          </span>
        )}
      </a>
      <Menu
        trigger={<IconButton icon={Ellipsis} label={`Actions for ${session.name}`} tabIndex={tabIndex} />}
      >
        <SessionActions session={session} />
      </Menu>
    </div>
  );
});

function Marked({ spans }: { spans: TextSpan[] }) {
  // biome-ignore lint/suspicious/noArrayIndexKey: a span is nothing but its place in the text
  return spans.map(({ text, matched }, index) => (matched ? <mark key={index}>{text}</mark> : text));
}

function SessionActions({ session }: { session: Session }) {
  const tabId = useRoute((route) => (route.sessionId === session.id ? route.tabId : FIRST_TAB));
  return commandsFor({ session, tabId })
    .filter(({ menuOrder }) => menuOrder !== undefined)
    .sort((a, b) => Number(a.menuOrder) - Number(b.menuOrder))
    .map((command) => (
      <MenuItem key={command.title} icon={command.icon} onSelect={() => runCommand(command)}>
        {command.title}
      </MenuItem>
    ));
}
