import { Brain, SearchX } from "lucide-react";
import { useCallback, useDeferredValue, useState } from "react";
import { useNoticeCount } from "../app/notices";
import { useProfiles } from "../app/profiles";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { CheckField, SelectField } from "../ui/fields";
import { formatCount } from "../ui/format";
import { Empty, LoadFailure, Loading, Notice } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { memoryApi } from "./api";
import { NoteForm } from "./NoteForm";
import { NoteRow } from "./NoteRow";
import { useMemory } from "./state";
import "./memory.css";

const PAGE_SIZE = 100;

/** Agents add notes in runs. A run that ends or waits is a notice, and a launched one's end is not. */
const useRevision = () => useNoticeCount("run_ended", "question") + useMemory((memory) => memory.changes);

export function MemoryPage() {
  const chosen = useMemory((memory) => memory.profile);
  const profiles = useProfiles((state) => state.profiles);
  const owners = profiles.filter(({ id, memory }) => memory === "own" || id === chosen);
  const owner = owners.find(({ id }) => id === chosen);
  const profile = owner?.id ?? "";
  return (
    <div className="scroll stack panel-body memory">
      <MemorySwitch />
      <section className="stack">
        {owners.length > 0 && (
          <SelectField
            label="Notes of"
            blank="Shared memory"
            options={owners.map(({ name }) => name)}
            value={owner?.name ?? ""}
            onChange={(name) =>
              useMemory.setState({ profile: owners.find((each) => each.name === name)?.id ?? "" })
            }
          />
        )}
        {owner && owner.memory !== "own" && <Notice>This profile is not set to use its own notes.</Notice>}
        <NoteForm label="New note" verb="Add" onSave={(text) => memoryApi.add(profile, text)} />
      </section>
      <Notes key={profile} profile={profile} />
    </div>
  );
}

function MemorySwitch() {
  const { data, error } = useLoaded(memoryApi.state, useRevision());
  // Shown from the click until the next answer, so that the box does not spring back meanwhile.
  const [asked, setAsked] = useState<{ enabled: boolean; over: typeof data }>();
  const enabled = (asked && asked.over === data ? asked : data)?.enabled ?? true;
  async function turn(wanted: boolean) {
    setAsked({ enabled: wanted, over: data });
    if (!(await attempt(() => memoryApi.turn(wanted)))) setAsked(undefined);
  }
  if (!data) return error && <Notice tone="error">{error}</Notice>;
  return (
    <CheckField
      label="Use memory"
      hint={
        enabled
          ? "Agents read these notes in every session, and can add to them."
          : "Agents neither read notes nor add any. The notes below are kept."
      }
      value={enabled}
      onChange={turn}
    />
  );
}

function Notes({ profile }: { profile: string }) {
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed.trim());
  const [limit, setLimit] = useState(PAGE_SIZE);
  const [clearing, setClearing] = useState(false);
  const load = useCallback(() => memoryApi.list(profile, query, limit), [profile, query, limit]);
  const { data, error, reload } = useLoaded(load, useRevision());

  if (!data)
    return error ? <LoadFailure what="the notes" message={error} retry={reload} /> : <Loading what="notes" />;
  // The prompt has room for any one note, whatever is searched for.
  if (data.in_prompt.length === 0)
    return (
      <Empty icon={Brain} title="No notes yet">
        Add one above, type /remember in the message box, or ask an agent to remember something.
      </Empty>
    );
  return (
    <section className="stack">
      <input
        type="search"
        className="input"
        aria-label="Search notes"
        placeholder="Search notes"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      {error && <Notice tone="error">{error}</Notice>}
      {data.total === 0 ? (
        <Empty icon={SearchX} title="No note matches">
          Try fewer words.
        </Empty>
      ) : (
        <>
          <ul className="card rows" aria-label="Notes">
            {data.notes.map((note) => (
              <NoteRow
                key={note.id}
                profile={profile}
                note={note}
                inPrompt={data.in_prompt.includes(note.id)}
              />
            ))}
          </ul>
          <div className="row">
            <span className="meta grow">{formatCount(data.total, "note")}</span>
            {data.notes.length < data.total && (
              <Button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</Button>
            )}
            {!query && (
              <Button variant="quiet" onClick={() => setClearing(true)}>
                Delete all
              </Button>
            )}
          </div>
        </>
      )}
      {clearing && (
        <FormDialog
          title={`Delete ${formatCount(data.total, "note")}?`}
          description="This cannot be undone. Notes in other memories stay."
          verb="Delete"
          destructive
          onSubmit={() => memoryApi.clear(profile)}
          onClose={() => setClearing(false)}
        />
      )}
    </section>
  );
}
