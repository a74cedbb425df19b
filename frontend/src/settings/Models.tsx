import { Plus } from "lucide-react";
import type { ModelSettings, Settings } from "../api/documents";
import { useServer } from "../app/server";
import { Button } from "../ui/Button";
import { CheckField, JsonField, NumberField, SelectField, TextField } from "../ui/fields";
import { humanise } from "../ui/format";
import { useKeyedList } from "../ui/useKeyedList";
import { withListed } from "./edits";
import { ModelSource } from "./ModelSource";
import { NameField } from "./NameField";
import { Entry, Section } from "./Section";

const namesOf = (items: { name?: string }[] = []) => items.flatMap((item) => item.name || []);

export function Models({
  settings,
  onChange,
}: {
  settings: Settings;
  onChange: (models: ModelSettings[]) => void;
}) {
  const providers = namesOf(settings.providers);
  const list = useKeyedList(settings.models ?? [], onChange);
  const add = (
    <Button
      icon={Plus}
      disabled={providers.length === 0}
      onClick={() => list.add({ provider: providers.at(-1) })}
    >
      Add model
    </Button>
  );
  const description = providers.length > 0 ? "The models that agents may use." : "Add a provider first.";
  return (
    <Section title="Models" description={description} action={add}>
      {list.entries.map(({ key, item: model, replace, remove }, position) => {
        const change = (fields: ModelSettings) => replace({ ...model, ...fields });
        const source = settings.providers?.find(({ name }) => name && name === model.provider);
        const path = `models[${position}]`;
        const advanced = <ModelOptions path={path} model={model} change={change} />;
        return (
          <Entry key={key} label={`Model ${position + 1}`} advanced={advanced} onRemove={remove}>
            <div className="field-pair">
              <NameField
                path={`${path}.name`}
                placeholder="qwen"
                taken={namesOf(settings.models)}
                value={model.name}
                onChange={(name) => change({ name })}
              />
              <SelectField
                label="Provider"
                path={`${path}.provider`}
                required
                blank="Choose…"
                options={providers}
                value={model.provider ?? ""}
                onChange={(provider) => change({ provider })}
              />
            </div>
            <TextField
              label="Model ID"
              path={`${path}.model_id`}
              placeholder={model.name ?? "qwen3:8b"}
              hint="Exactly as the provider spells it."
              value={model.model_id ?? ""}
              onChange={(id) => change({ model_id: id || undefined })}
            />
            {source && (
              <ModelSource
                provider={source}
                model={model}
                onPick={(listed) => replace(withListed(model, listed, settings.models ?? []))}
                onChange={change}
              />
            )}
          </Entry>
        );
      })}
    </Section>
  );
}

interface ModelOptionsProps {
  path: string;
  model: ModelSettings;
  change: (fields: ModelSettings) => void;
}

function ModelOptions({ path, model, change }: ModelOptionsProps) {
  return (
    <>
      <div className="field-pair">
        <NumberField
          label="Input price"
          path={`${path}.input_price`}
          hint="Per million tokens."
          min={0}
          value={model.input_price}
          onChange={(price) => change({ input_price: price })}
        />
        <NumberField
          label="Output price"
          path={`${path}.output_price`}
          hint="Per million tokens."
          min={0}
          value={model.output_price}
          onChange={(price) => change({ output_price: price })}
        />
        <NumberField
          label="Context window"
          path={`${path}.context_window`}
          hint="In tokens."
          min={1}
          step={1}
          value={model.context_window}
          onChange={(tokens) => change({ context_window: tokens })}
        />
        <SelectField
          label="Tool mode"
          path={`${path}.tool_mode`}
          hint="Text is for models without tool calling."
          options={["native", "text"]}
          value={model.tool_mode ?? "native"}
          onChange={(mode) => change({ tool_mode: mode })}
        />
      </div>
      <CheckField
        label="Can see images"
        path={`${path}.vision`}
        value={model.vision ?? false}
        onChange={(vision) => change({ vision })}
      />
      <JsonField
        label="Extra request fields"
        path={`${path}.extra_body`}
        hint='A JSON object, such as {"temperature": 0.2}.'
        value={model.extra_body}
        onChange={(body) => change({ extra_body: body })}
      />
    </>
  );
}

interface AssignmentsProps {
  settings: Settings;
  onChange: (assignments: Settings["assignments"]) => void;
}

export function Assignments({ settings: { models, assignments }, onChange }: AssignmentsProps) {
  const agents = useServer((server) => server.agents);
  const names = namesOf(models);
  if (names.length === 0) return null;
  // An assignment may outlast its agent, and must still be there to be changed.
  const keys = new Set([...agents.map(({ key }) => key), ...Object.keys(assignments ?? {})]);
  keys.delete("default");
  const choices = [
    { key: "default", label: "Default model", blank: "The first model" },
    ...[...keys].map((key) => ({
      key,
      label: `${humanise(agents.find((agent) => agent.key === key)?.label ?? key)} agent`,
      blank: "The default model",
    })),
  ];
  return (
    <Section title="Assignments" description="Which model each agent uses.">
      <div className="field-pair">
        {choices.map(({ key, label, blank }) => (
          <SelectField
            key={key}
            label={label}
            path={`assignments.${key}`}
            blank={blank}
            options={names}
            value={assignments?.[key] ?? ""}
            onChange={(model) => onChange({ ...assignments, [key]: model || undefined })}
          />
        ))}
      </div>
    </Section>
  );
}
