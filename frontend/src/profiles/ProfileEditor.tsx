import { useId, useState } from "react";
import { ToolPicker } from "../agents/ToolPicker";
import type { MemoryMode, Profile } from "../api/generated";
import { useServer } from "../app/server";
import { guardUnsaved, useUnsavedWork } from "../app/unsaved";
import { Button } from "../ui/Button";
import { AreaField, CheckField, SelectField, TextField } from "../ui/fields";
import { humanise } from "../ui/format";
import type { Choice } from "../ui/Menu";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { saveProfile } from "./api";

/** One that is not saved yet has no id. */
export type EditedProfile = Omit<Profile, "id"> & { id?: string };

const MEMORY_MODES: Choice<MemoryMode>[] = [
  { value: "shared", label: "Shared", hint: "The same notes as sessions with no profile" },
  { value: "own", label: "Its own", hint: "Notes that only this profile’s sessions see" },
  { value: "none", label: "None", hint: "Nothing is read or saved" },
];

export function ProfileEditor({ original, onClose }: { original: EditedProfile; onClose: () => void }) {
  const [profile, setProfile] = useState(original);
  // Kept apart, so that lifting the limit for a moment does not lose the list.
  const [chosenTools, setChosenTools] = useState(original.tools ?? []);
  const change = (fields: Partial<Profile>) => setProfile((last) => ({ ...last, ...fields }));
  useUnsavedWork(JSON.stringify(profile) !== JSON.stringify(original), "the profile");
  const { submit, busy, error } = useAction(() => {
    const { id, tools, ...draft } = profile;
    return saveProfile(id, { ...draft, tools: tools ?? undefined }).then(onClose);
  });

  return (
    <form
      className="pane profile-editor"
      aria-label={original.id ? "Edit profile" : "New profile"}
      onSubmit={submit}
    >
      <div className="scroll stack panel-body">
        <section className="stack">
          <TextField
            label="Name"
            required
            autoFocus
            value={profile.name}
            onChange={(name) => change({ name })}
          />
          <TextField
            label="Description"
            value={profile.description}
            onChange={(description) => change({ description })}
          />
          <AreaField
            label="Instructions"
            hint="Added to the system prompt of the session’s agents, except the research agent."
            value={profile.instructions}
            onChange={(instructions) => change({ instructions })}
          />
        </section>
        <Assignments value={profile.assignments} onChange={(assignments) => change({ assignments })} />
        <MemoryModes value={profile.memory} onChange={(memory) => change({ memory })} />
        <section className="stack">
          <h3>Tools</h3>
          <CheckField
            label="Allow only some tools"
            hint="Each agent, launched ones too, keeps only those of its tools that are allowed."
            value={profile.tools !== null}
            onChange={(limited) => change({ tools: limited ? chosenTools : null })}
          />
          {profile.tools && (
            <ToolPicker
              value={profile.tools}
              onChange={(tools) => {
                setChosenTools(tools);
                change({ tools });
              }}
            />
          )}
        </section>
      </div>
      <div className="panel-footer stack">
        {error && <Notice tone="error">{error}</Notice>}
        <div className="actions">
          <Button onClick={() => guardUnsaved(onClose)}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={busy}>
            Save
          </Button>
        </div>
      </div>
    </form>
  );
}

interface PartProps<T> {
  value: T;
  onChange: (value: T) => void;
}

function Assignments({ value, onChange }: PartProps<Record<string, string>>) {
  const agents = useServer((server) => server.agents);
  const settings = useServer((server) => server.settings);
  const models = (settings?.models ?? []).flatMap(({ name }) => name || []);
  // An agent that has been removed keeps its field, so that its assignment can be cleared.
  const keys = new Set(["default", ...agents.map(({ key }) => key), ...Object.keys(value)]);
  const labelOf = (key: string) =>
    key === "default" ? "All agents" : humanise(agents.find((agent) => agent.key === key)?.label ?? key);
  const assign = (key: string, model: string) =>
    onChange(Object.fromEntries(Object.entries({ ...value, [key]: model }).filter(([, name]) => name)));
  return (
    <section className="stack">
      <h3>Models</h3>
      <div className="field-pair">
        {[...keys].map((key) => (
          <SelectField
            key={key}
            label={labelOf(key)}
            blank={key !== "default" && value.default ? "As for all agents" : "As in Settings"}
            options={models}
            value={value[key] ?? ""}
            onChange={(model) => assign(key, model)}
          />
        ))}
      </div>
    </section>
  );
}

function MemoryModes({ value, onChange }: PartProps<MemoryMode>) {
  const id = useId();
  return (
    <section className="stack">
      <h3 id={id}>Memory</h3>
      <div className="card rows" role="radiogroup" aria-labelledby={id}>
        {MEMORY_MODES.map((mode) => (
          <label key={mode.value} className="row profile-mode">
            <input
              type="radio"
              name={id}
              checked={value === mode.value}
              onChange={() => onChange(mode.value)}
            />
            <span className="grow">
              {mode.label} <span className="meta">{mode.hint}</span>
            </span>
          </label>
        ))}
      </div>
    </section>
  );
}
