import { Plus } from "lucide-react";
import type { ModelSettings, Settings } from "../api/documents";
import { Button } from "../ui/Button";
import { CheckField, JsonField, NumberField, SelectField, TextField } from "../ui/fields";
import { useKeyedList } from "../ui/useKeyedList";
import { namesOf, withListed } from "./edits";
import { ModelSource } from "./ModelSource";
import { NameField } from "./NameField";
import { Entry, Section } from "./Section";

const FALLBACK = "With no model here, LLM_BASE_URL and LLM_MODEL are used if they are set.";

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
  const purpose = providers.length > 0 ? "The models that agents may use." : "Add a provider first.";
  const description = list.entries.length > 0 ? purpose : `${purpose} ${FALLBACK}`;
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
