import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { SettingsEditor } from "../app/contributions";
import { Button, IconButton } from "../ui/Button";
import { JsonField, TextField } from "../ui/fields";
import { Section } from "./Section";

/** The keys of settings.json that have no form. */
export function OtherSections({ settings, onChange, claimed }: SettingsEditor & { claimed: string[] }) {
  const [name, setName] = useState("");
  const others = Object.keys(settings).filter((key) => !claimed.includes(key));
  const wanted = name.trim();
  const taken = [...claimed, ...others].includes(wanted);
  const remove = (key: string) =>
    onChange(Object.fromEntries(Object.entries(settings).filter(([each]) => each !== key)));
  function add(event: { preventDefault(): void }) {
    event.preventDefault();
    if (!wanted || taken) return;
    onChange({ ...settings, [wanted]: {} });
    setName("");
  }

  return (
    <Section
      title="Sections without a form"
      description="The rest of settings.json, as JSON. Secrets show as ********."
    >
      {others.map((key) => (
        <div key={key} className="settings-other">
          <JsonField
            label={key}
            path={key}
            value={settings[key]}
            onChange={(value) => onChange({ ...settings, [key]: value })}
          />
          <IconButton icon={Trash2} label={`Remove ${key}`} onClick={() => remove(key)} />
        </div>
      ))}
      <div className="settings-other">
        <TextField
          label="New section"
          placeholder="Its key"
          hint={taken ? "That section is already in this form." : undefined}
          value={name}
          onChange={setName}
          onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && add(event)}
        />
        <Button icon={Plus} disabled={!wanted || taken} onClick={add}>
          Add section
        </Button>
      </div>
    </Section>
  );
}
