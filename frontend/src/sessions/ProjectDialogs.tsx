import { Folders, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Project, ProjectColor, Session } from "../api/generated";
import { Button, IconButton } from "../ui/Button";
import { Dialog, FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { humanise } from "../ui/format";
import { Empty, LoadFailure } from "../ui/Notice";
import { sessionsApi } from "./api";
import { ProjectDot } from "./ProjectDot";
import { loadProjects, useProjects } from "./projects";
import { changeSession } from "./store";

const COLORS: ProjectColor[] = ["blue", "teal", "green", "yellow", "orange", "red", "pink", "purple"];
const NO_PROJECT = "";
const NEW_PROJECT = "new";

type Draft = Omit<Project, "id">;

function newDraft(name = ""): Draft {
  const taken = useProjects.getState().projects.map(({ color }) => color);
  return { name, color: COLORS.find((color) => !taken.includes(color)) ?? "blue" };
}

export function ProjectsDialog({ onClose }: { onClose: () => void }) {
  const { projects, error } = useProjects();
  const [editing, setEditing] = useState<Project | Draft | null>(null);
  const [deleting, setDeleting] = useState<Project | null>(null);
  return (
    <Dialog
      title="Projects"
      description="A project groups sessions and gives them its colour."
      onClose={onClose}
    >
      {error && <LoadFailure what="projects" message={error} retry={loadProjects} />}
      {!error && projects.length === 0 && (
        <Empty icon={Folders} title="No projects yet">
          Make one, then choose “Move to project” in a session's menu.
        </Empty>
      )}
      <ul className="managed-list">
        {projects.map((project) => (
          <li key={project.id} className="row">
            <ProjectDot color={project.color} />
            <span className="grow truncate">{project.name}</span>
            <IconButton icon={Pencil} label={`Edit ${project.name}`} onClick={() => setEditing(project)} />
            <IconButton icon={Trash2} label={`Delete ${project.name}`} onClick={() => setDeleting(project)} />
          </li>
        ))}
      </ul>
      <div className="actions">
        <Button icon={Plus} onClick={() => setEditing(newDraft())}>
          New project
        </Button>
      </div>
      {editing && <EditDialog project={editing} onClose={() => setEditing(null)} />}
      {deleting && (
        <FormDialog
          title="Delete this project?"
          description={`The sessions of “${deleting.name}” stay, in no project.`}
          verb="Delete"
          destructive
          onSubmit={() => sessionsApi.deleteProject(deleting.id).then(loadProjects)}
          onClose={() => setDeleting(null)}
        />
      )}
    </Dialog>
  );
}

function EditDialog({ project, onClose }: { project: Project | Draft; onClose: () => void }) {
  const [draft, setDraft] = useState<Draft>({ name: project.name, color: project.color });
  const id = "id" in project ? project.id : null;
  return (
    <FormDialog
      title={id ? "Edit project" : "New project"}
      description="Its colour marks its sessions in the list."
      verb={id ? "Save" : "Create"}
      onSubmit={() =>
        (id ? sessionsApi.changeProject(id, draft) : sessionsApi.createProject(draft)).then(loadProjects)
      }
      onClose={onClose}
    >
      <ProjectFields draft={draft} autoFocus onChange={setDraft} />
    </FormDialog>
  );
}

interface ProjectFieldsProps {
  draft: Draft;
  autoFocus: boolean;
  onChange: (draft: Draft) => void;
}

function ProjectFields({ draft, autoFocus, onChange }: ProjectFieldsProps) {
  return (
    <>
      <TextField
        label="Project name"
        required
        autoFocus={autoFocus}
        value={draft.name}
        onChange={(name) => onChange({ ...draft, name })}
      />
      <fieldset className="swatches" aria-label="Colour">
        {COLORS.map((color) => (
          <input
            key={color}
            type="radio"
            name="color"
            data-color={color}
            aria-label={humanise(color)}
            title={humanise(color)}
            checked={draft.color === color}
            onChange={() => onChange({ ...draft, color })}
          />
        ))}
      </fieldset>
    </>
  );
}

interface MoveDialogProps {
  session: Session;
  /** The name to offer for a new project, or empty. */
  newProject: string;
  onClose: () => void;
}

export function MoveDialog({ session, newProject, onClose }: MoveDialogProps) {
  const projects = useProjects((state) => state.projects);
  const startsNew = newProject !== "" || projects.length === 0;
  const current = projects.find(({ id }) => id === session.project_id)?.id ?? NO_PROJECT;
  const [chosen, setChosen] = useState(startsNew ? NEW_PROJECT : current);
  const [draft, setDraft] = useState(() => newDraft(newProject));

  async function move() {
    const id = chosen === NEW_PROJECT ? (await sessionsApi.createProject(draft)).id : chosen;
    // If the move fails, the next try must not create the project again.
    setChosen(id);
    await Promise.all([loadProjects(), changeSession(session.id, { project_id: id })]);
  }

  const option = (value: string, label: string, mark?: ReactNode) => (
    <label key={value} className="row">
      <input type="radio" name="project" checked={chosen === value} onChange={() => setChosen(value)} />
      {mark}
      <span className="truncate">{label}</span>
    </label>
  );
  return (
    <FormDialog
      title="Move to project"
      description={`Choose where “${session.name}” belongs.`}
      verb="Move"
      onSubmit={move}
      onClose={onClose}
    >
      <fieldset className="project-choices" aria-label="Project">
        {option(NO_PROJECT, "No project")}
        {projects.map(({ id, name, color }) => option(id, name, <ProjectDot color={color} />))}
        {option(NEW_PROJECT, "New project")}
      </fieldset>
      {chosen === NEW_PROJECT && <ProjectFields draft={draft} autoFocus={startsNew} onChange={setDraft} />}
    </FormDialog>
  );
}
