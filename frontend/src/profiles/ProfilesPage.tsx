import { Brain, Copy, Ellipsis, IdCard, Pencil, Plus, Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import type { Profile } from "../api/generated";
import { loadProfiles, useProfiles } from "../app/profiles";
import { showMemory } from "../memory/state";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { formatCount } from "../ui/format";
import { Menu, MenuItem } from "../ui/Menu";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { deleteProfile } from "./api";
import { type EditedProfile, ProfileEditor } from "./ProfileEditor";
import "./profiles.css";

const BLANK: EditedProfile = {
  name: "",
  description: "",
  instructions: "",
  assignments: {},
  tools: null,
  memory: "shared",
};

const MEMORY_BADGES = { shared: "Shared memory", own: "Own memory", none: "No memory" };

export function ProfilesPage() {
  const { profiles, loaded, error } = useProfiles();
  const [edited, setEdited] = useState<EditedProfile | null>(null);
  const [doomed, setDoomed] = useState<Profile | null>(null);
  useEffect(() => void loadProfiles(), []);

  if (edited) return <ProfileEditor original={edited} onClose={() => setEdited(null)} />;
  if (error) return <LoadFailure what="the profiles" message={error} retry={loadProfiles} />;
  if (!loaded) return <Loading what="profiles" />;

  const add = (
    <Button icon={Plus} onClick={() => setEdited(BLANK)}>
      New profile
    </Button>
  );
  if (profiles.length === 0)
    return (
      <Empty icon={IdCard} title="No profiles yet" action={add}>
        A profile sets the models, instructions, tools and memory for one kind of work. Each session can have
        one.
      </Empty>
    );
  return (
    <div className="scroll stack panel-body">
      <div className="row">
        <p className="meta grow">Choose a session’s profile in its message box, or with /profile.</p>
        {add}
      </div>
      <ul className="card rows" aria-label="Profiles">
        {profiles.map((profile) => (
          <ProfileRow
            key={profile.id}
            profile={profile}
            onEdit={setEdited}
            onDelete={() => setDoomed(profile)}
          />
        ))}
      </ul>
      {doomed && (
        <FormDialog
          title={`Delete “${doomed.name}”?`}
          description="Its sessions go on with no profile, so with every tool and the shared memory. Any notes in its own memory are deleted for good."
          verb="Delete"
          destructive
          onSubmit={() => deleteProfile(doomed.id)}
          onClose={() => setDoomed(null)}
        />
      )}
    </div>
  );
}

interface ProfileRowProps {
  profile: Profile;
  onEdit: (profile: EditedProfile) => void;
  onDelete: () => void;
}

function ProfileRow({ profile, onEdit, onDelete }: ProfileRowProps) {
  const { id, name, description, assignments, tools, memory } = profile;
  return (
    <li className="row list-row profile">
      <div className="grow stack">
        <strong className="truncate">{name}</strong>
        {description && <p className="meta">{description}</p>}
        <div className="row profile-badges">
          {[...new Set(Object.values(assignments))].map((model) => (
            <span key={model} className="badge">
              <span className="truncate">{model}</span>
            </span>
          ))}
          <span className="badge">{describeTools(tools)}</span>
          <span className="badge">{MEMORY_BADGES[memory]}</span>
        </div>
      </div>
      <IconButton icon={Pencil} label={`Edit ${name}`} onClick={() => onEdit(profile)} />
      <Menu trigger={<IconButton icon={Ellipsis} label={`More for ${name}`} />}>
        <MenuItem icon={Copy} onSelect={() => onEdit({ ...profile, id: undefined, name: `${name} (copy)` })}>
          Duplicate
        </MenuItem>
        <MenuItem icon={Brain} onSelect={() => showMemory(id)}>
          Show its own notes
        </MenuItem>
        <MenuItem icon={Trash2} onSelect={onDelete}>
          Delete
        </MenuItem>
      </Menu>
    </li>
  );
}

function describeTools(tools: string[] | null): string {
  if (tools === null) return "Every tool";
  return tools.some((tool) => tool.includes("*")) ? "Some tools" : formatCount(tools.length, "tool");
}
