import * as Radix from "@radix-ui/react-dropdown-menu";
import {
  Archive,
  Check,
  CheckCheck,
  ChevronDown,
  Folders,
  MessagesSquare,
  Search,
  Trash2,
  X,
} from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { Button, IconButton } from "../ui/Button";
import { isComposing } from "../ui/keys";
import { Menu, MenuItem } from "../ui/Menu";
import { attempt } from "../ui/Toasts";
import { showDialog } from "./actions";
import { sessionsApi } from "./api";
import { useActivity } from "./attention";
import { ProjectDot } from "./ProjectDot";
import { useProject, useProjects } from "./projects";
import { focusSearchField, SEARCH_FIELD_ID } from "./search";
import { setFilter, useSessions } from "./store";

const TYPING_PAUSE_MS = 150;
const ARCHIVE = "archive";

export function SearchField() {
  const query = useSessions(({ filter }) => filter.query);
  // What was typed since the last search began.
  const [typed, setTyped] = useState<string | null>(null);
  const text = typed ?? query;
  useEffect(() => {
    if (typed === null) return;
    const timer = setTimeout(() => {
      setFilter({ query: typed });
      setTyped(null);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  async function enterList(field: HTMLInputElement) {
    // The rows of an earlier search are about to go, and the focus would go with them.
    setTyped(null);
    if (typed !== null || text !== useSessions.getState().loadedFor?.query) await setFilter({ query: text });
    // New rows are measured and drawn by the next frame.
    await new Promise(requestAnimationFrame);
    if (document.activeElement === field)
      field.closest("nav")?.querySelector<HTMLElement>(".session-row a")?.focus();
  }

  function press(event: KeyboardEvent<HTMLInputElement>) {
    if (isComposing(event)) return;
    if (event.key === "Escape" && text) {
      event.preventDefault();
      setTyped("");
    } else if (event.key === "ArrowDown" || event.key === "Enter") {
      event.preventDefault();
      void enterList(event.currentTarget);
    }
  }

  return (
    <search className="session-search">
      <Search aria-hidden />
      <input
        id={SEARCH_FIELD_ID}
        className="input"
        type="search"
        placeholder="Search sessions"
        aria-label="Search sessions"
        autoComplete="off"
        value={text}
        onChange={(event) => setTyped(event.target.value)}
        onKeyDown={press}
      />
      {text && (
        <IconButton
          icon={X}
          label="End the search"
          onClick={() => {
            setTyped("");
            focusSearchField();
          }}
        />
      )}
    </search>
  );
}

/** Chooses which sessions are listed, and leads to the projects and the trash. */
export function ViewMenu() {
  const { archived, project: projectId } = useSessions((state) => state.filter);
  const projects = useProjects((state) => state.projects);
  const project = useProject(projectId);
  const unseen = useActivity((counts) => counts.unseen > 0);
  const shown = archived ? "Archived" : (project?.name ?? "All sessions");

  const view = (value: string, label: string, mark: ReactNode) => (
    <Radix.RadioItem
      key={value}
      className="menu-item row"
      value={value}
      onSelect={() => setFilter({ archived: value === ARCHIVE, project: value === ARCHIVE ? "" : value })}
    >
      {mark}
      <span className="grow truncate">{label}</span>
      <Radix.ItemIndicator asChild>
        <Check aria-hidden />
      </Radix.ItemIndicator>
    </Radix.RadioItem>
  );
  const trigger = (
    <Button variant="quiet" className="session-view-menu" aria-label={`Listed: ${shown}`}>
      {project && <ProjectDot color={project.color} />}
      <span className="truncate">{shown}</span>
      <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <Radix.RadioGroup value={archived ? ARCHIVE : projectId}>
        {view("", "All sessions", <MessagesSquare aria-hidden />)}
        {projects.map(({ id, name, color }) => view(id, name, <ProjectDot color={color} />))}
        {view(ARCHIVE, "Archived", <Archive aria-hidden />)}
      </Radix.RadioGroup>
      <Radix.Separator className="session-menu-rule" />
      {unseen && (
        <MenuItem icon={CheckCheck} onSelect={() => attempt(sessionsApi.markAllSeen)}>
          Mark all as seen
        </MenuItem>
      )}
      <MenuItem icon={Folders} onSelect={() => showDialog({ kind: "projects" })}>
        Manage projects
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => showDialog({ kind: "trash" })}>
        Trash
      </MenuItem>
    </Menu>
  );
}
