import { ArrowUpRight, Cloud, HardDrive, Plug } from "lucide-react";
import { useRef, useState } from "react";
import { api } from "../api/client";
import type { ProviderSettings } from "../api/documents";
import type { ProviderPreset, SettingProblem } from "../api/generated";
import { checkSettings } from "../settings/api";
import { SecretField } from "../settings/SecretField";
import { Button } from "../ui/Button";
import { FieldProblems, TextField } from "../ui/fields";
import { LoadFailure, Loading, Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { useLoaded } from "../ui/useLoaded";
import { completeEndpoint } from "./completeEndpoint";
import "../settings/settings.css";

const CUSTOM: ProviderPreset = { name: "Custom", endpoint: "", needs_key: false };

interface ProviderStepProps {
  provider?: ProviderSettings;
  onChange: (provider: ProviderSettings) => void;
  onDone: () => void;
}

export function ProviderStep({ provider, onChange, onDone }: ProviderStepProps) {
  const { data, error, reload } = useLoaded(api.presets);
  const [problems, setProblems] = useState<SettingProblem[]>([]);
  const edits = useRef(0);
  const next = useAction(async () => {
    const editsBefore = edits.current;
    const found = await checkSettings({ providers: [provider ?? {}] });
    setProblems(found);
    if (found.length > 0 || !provider) return;
    const isPreset = data?.presets.some(({ endpoint }) => endpoint === provider.endpoint);
    const completed = isPreset ? provider : await completeEndpoint(provider);
    // A wrong address can take long to fail, and the user may be correcting it.
    if (edits.current !== editsBefore) return;
    onChange(completed);
    onDone();
  });
  if (error) return <LoadFailure what="the providers" message={error} retry={reload} />;
  if (!data) return <Loading what="the providers" />;

  const presets = [...data.presets, CUSTOM];
  const preset = presets.find(({ name }) => name === provider?.name);
  function change(changed: ProviderSettings) {
    edits.current++;
    setProblems([]);
    onChange(changed);
  }

  return (
    <form className="stack" onSubmit={next.submit}>
      <div className="wizard-choices" role="radiogroup" aria-label="Provider">
        {presets.map(({ name, endpoint, needs_key }) => {
          const Icon = needs_key ? Cloud : endpoint ? HardDrive : Plug;
          return (
            <label key={name} className="card row">
              {/* A key that was typed for one provider is not carried over to another. */}
              <input
                type="radio"
                name="provider"
                checked={name === preset?.name}
                onChange={() => change({ name, endpoint })}
              />
              <Icon aria-hidden />
              {name}
            </label>
          );
        })}
      </div>
      {provider && preset && (
        <FieldProblems value={{ problems, submitted: true }}>
          <TextField
            label="Endpoint"
            path="providers[0].endpoint"
            inputMode="url"
            placeholder="http://localhost:8000/v1"
            hint="The base URL of an OpenAI-compatible API."
            value={provider.endpoint ?? ""}
            onChange={(endpoint) => change({ ...provider, endpoint })}
          />
          <SecretField
            label="API key"
            path="providers[0].token"
            placeholder={
              preset.needs_key ? `Your key for ${preset.name}` : "None is needed for most local servers"
            }
            hint="It is kept on your server, and sent only to this endpoint."
            value={provider.token ?? ""}
            onChange={(token) => change({ ...provider, token })}
          />
          {next.error && <Notice tone="error">{next.error}</Notice>}
          <div className="actions">
            {preset.key_url && (
              <a className="row key-link" href={preset.key_url} target="_blank" rel="noreferrer">
                Get a key from {preset.name}
                <ArrowUpRight aria-hidden />
              </a>
            )}
            <Button type="submit" variant="primary" disabled={next.busy}>
              {next.busy ? "Checking…" : "Continue"}
            </Button>
          </div>
        </FieldProblems>
      )}
    </form>
  );
}
