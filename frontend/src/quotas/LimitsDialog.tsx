import { useState } from "react";
import type { Quota, QuotaPeriod } from "../api/generated";
import { FormDialog } from "../ui/Dialog";
import { NumberField, SelectField } from "../ui/fields";

const PERIODS: QuotaPeriod[] = ["day", "week", "month"];

interface LimitsDialogProps {
  title: string;
  description: string;
  quota: Quota;
  onSave: (quota: Quota) => Promise<unknown>;
  onClose: () => void;
}

export function LimitsDialog({ quota, onSave, ...dialog }: LimitsDialogProps) {
  const [draft, setDraft] = useState(quota);
  const amount = (key: Exclude<keyof Quota, "period">) => ({
    min: 0,
    step: key === "cost" ? "any" : 1,
    placeholder: "No limit",
    value: draft[key] ?? undefined,
    onChange: (value: number | undefined) => setDraft({ ...draft, [key]: value ?? null }),
  });
  return (
    <FormDialog {...dialog} verb="Save limits" onSubmit={() => onSave(draft)}>
      <NumberField label="Runs at once" hint="Those that wait for an answer count too." {...amount("runs")} />
      <NumberField label="Disk, in MB" {...amount("disk_mb")} />
      <SelectField
        label="Period"
        hint="By the calendar, in UTC."
        options={PERIODS}
        value={draft.period ?? "month"}
        onChange={(period) => setDraft({ ...draft, period: period as QuotaPeriod })}
      />
      <NumberField label="Tokens in a period" {...amount("tokens")} />
      <NumberField label="Cost in a period" hint="In dollars, by the models' prices." {...amount("cost")} />
    </FormDialog>
  );
}
