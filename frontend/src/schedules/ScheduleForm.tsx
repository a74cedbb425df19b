import { Bot, Cpu, UserRound } from "lucide-react";
import { useEffect, useState } from "react";
import type { ScheduleChange, ScheduleList, ScheduleView } from "../api/generated";
import { loadProfiles, profileChoices, useProfiles } from "../app/profiles";
import { useServer } from "../app/server";
import { guardUnsaved, useUnsavedWork } from "../app/unsaved";
import { modelChoices } from "../sessions/choices";
import { Button } from "../ui/Button";
import { AreaField, NumberField, TextField } from "../ui/fields";
import { humanise } from "../ui/format";
import { Picker } from "../ui/Menu";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { schedulesApi } from "./api";
import { TimesField } from "./TimesField";
import { LOCAL_ZONE } from "./times";

interface ScheduleFormProps {
  /** Left out for a new one. */
  schedule?: ScheduleView;
  defaults: ScheduleList;
  onClose: () => void;
}

function draftOf(schedule: ScheduleView | undefined, defaults: ScheduleList) {
  return {
    name: schedule?.name ?? "",
    instruction: schedule?.instruction ?? "",
    cron: schedule?.cron ?? "0 9 * * *",
    time_zone: schedule?.time_zone ?? LOCAL_ZONE,
    agent_type: schedule?.agent_type ?? "command",
    model: schedule?.model ?? "",
    profile: schedule?.profile ?? "",
    budget_tokens: schedule?.budget_tokens ?? defaults.default_budget_tokens,
    budget_cost: schedule?.budget_cost ?? defaults.default_budget_cost,
  };
}

export function ScheduleForm({ schedule, defaults, onClose }: ScheduleFormProps) {
  const [initial] = useState(() => draftOf(schedule, defaults));
  const [draft, setDraft] = useState(initial);
  const [sent, setSent] = useState(initial);
  const edit = (change: ScheduleChange) => setDraft((last) => ({ ...last, ...change }));
  const agents = useServer((server) => server.agents);
  const settings = useServer((server) => server.settings);
  const known = useProfiles();
  const profiles = profileChoices(known.profiles);
  if (known.loaded && !profiles.some(({ value }) => value === initial.profile)) {
    profiles.push({ value: initial.profile, label: "Deleted profile", hint: "Runs cannot start with it" });
  }
  const title = schedule ? "Edit schedule" : "New schedule";

  useEffect(() => void loadProfiles(), []);
  useUnsavedWork(JSON.stringify(draft) !== JSON.stringify(initial), "the schedule");
  const { submit, busy, error } = useAction(async () => {
    setSent(draft);
    await (schedule ? schedulesApi.change(schedule.id, draft) : schedulesApi.create(draft));
    onClose();
  });

  return (
    <form className="scroll stack panel-body schedule-form" aria-label={title} onSubmit={submit}>
      <section className="stack">
        <h3>{title}</h3>
        <TextField
          label="Name"
          placeholder="The start of the instruction"
          autoFocus
          value={draft.name}
          onChange={(name) => edit({ name })}
        />
        <AreaField
          label="Instruction"
          placeholder="Summarise yesterday's news on battery research, with links."
          hint="Each run starts a new session with this message."
          value={draft.instruction}
          onChange={(instruction) => edit({ instruction })}
        />
        <div className="row schedule-choices">
          <Picker
            label="Agent"
            icon={Bot}
            choices={agents.map(({ key, label }) => ({ value: key, label: humanise(label) }))}
            value={draft.agent_type}
            onChange={(agent_type) => edit({ agent_type })}
          />
          <Picker
            label="Model"
            icon={Cpu}
            choices={modelChoices(settings)}
            value={draft.model}
            onChange={(model) => edit({ model })}
          />
          {profiles.length > 1 && (
            <Picker
              label="Profile"
              icon={UserRound}
              choices={profiles}
              value={draft.profile}
              onChange={(profile) => edit({ profile })}
            />
          )}
        </div>
      </section>
      <section className="stack">
        <h3>When</h3>
        <TimesField cron={draft.cron} zone={draft.time_zone} onChange={edit} />
        <p className="meta">
          A time is skipped while the previous run is still going or waits for your answer. Times missed while
          the server was down run once, when it is back.
        </p>
      </section>
      <section className="stack">
        <h3>Budget for each run</h3>
        <div className="field-pair">
          <NumberField
            label="Tokens"
            required
            min={1}
            step={1}
            value={draft.budget_tokens}
            onChange={(budget_tokens) => edit({ budget_tokens })}
          />
          <NumberField
            label="Cost in dollars"
            required
            min={0}
            value={draft.budget_cost}
            onChange={(budget_cost) => edit({ budget_cost })}
          />
        </div>
        <p className="meta">
          The run and the agents it launches stop when either is spent. Cost counts only for models that have
          prices.
        </p>
      </section>
      {error && draft === sent && <Notice tone="error">{error}</Notice>}
      <div className="actions">
        <Button onClick={() => guardUnsaved(onClose)}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={busy}>
          Save
        </Button>
      </div>
    </form>
  );
}
