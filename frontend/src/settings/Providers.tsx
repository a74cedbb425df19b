import { ArrowUpRight, Cloud, HardDrive, Plus } from "lucide-react";
import { api } from "../api/client";
import type { ProviderSettings } from "../api/documents";
import { Button } from "../ui/Button";
import { JsonField, TextField } from "../ui/fields";
import { Menu, MenuItem } from "../ui/Menu";
import { Notice } from "../ui/Notice";
import { useKeyedList } from "../ui/useKeyedList";
import { useLoaded } from "../ui/useLoaded";
import { freeName } from "./edits";
import { NameField } from "./NameField";
import { MASK, SecretField } from "./SecretField";
import { Entry, Section } from "./Section";

interface ProvidersProps {
  providers: ProviderSettings[];
  saved: ProviderSettings[];
  onChange: (providers: ProviderSettings[]) => void;
}

export function Providers({ providers, saved, onChange }: ProvidersProps) {
  const list = useKeyedList(providers, onChange);
  const presets = useLoaded(api.presets).data?.presets ?? [];
  const add = (
    <Menu trigger={<Button icon={Plus}>Add provider</Button>}>
      {presets.map(({ name, endpoint, needs_key }) => (
        <MenuItem
          key={name}
          icon={needs_key ? Cloud : HardDrive}
          onSelect={() => list.add({ name: freeName(name, providers), endpoint })}
        >
          {name}
        </MenuItem>
      ))}
      <MenuItem icon={Plus} onSelect={() => list.add({})}>
        Another service
      </MenuItem>
    </Menu>
  );
  return (
    <Section title="Providers" description="Services with an OpenAI-compatible API." action={add}>
      {list.entries.map(({ key, item: provider, replace, remove }, position) => {
        const change = (fields: ProviderSettings) => replace({ ...provider, ...fields });
        const preset = presets.find(({ endpoint }) => endpoint === provider.endpoint);
        const path = `providers[${position}]`;
        const advanced = (
          <>
            <JsonField
              path={`${path}.headers`}
              label="Extra headers"
              hint='A JSON object, such as {"X-Team": "research"}.'
              value={provider.headers}
              onChange={(value) => change({ headers: value })}
            />
            <TextField
              label="Spring AI bean"
              path={`${path}.chat_model`}
              hint="The name of a plug-in's ChatModel bean, to call in place of an endpoint."
              value={provider.chat_model ?? ""}
              onChange={(bean) => change({ chat_model: bean || undefined })}
            />
          </>
        );
        return (
          <Entry key={key} label={`Provider ${position + 1}`} advanced={advanced} onRemove={remove}>
            <NameField
              path={`${path}.name`}
              placeholder="local"
              taken={providers.map(({ name }) => name)}
              value={provider.name}
              onChange={(name) => change({ name })}
            />
            <TextField
              label="Endpoint"
              path={`${path}.endpoint`}
              inputMode="url"
              placeholder="http://localhost:11434/v1"
              value={provider.endpoint ?? ""}
              onChange={(endpoint) => change({ endpoint })}
            />
            <SecretField
              label="API key"
              path={`${path}.token`}
              placeholder={
                preset?.needs_key ? `Your key for ${preset.name}` : "None is needed for most local servers"
              }
              value={provider.token ?? ""}
              onChange={(token) => change({ token })}
            />
            {preset?.key_url && !provider.token && (
              <a className="row key-link" href={preset.key_url} target="_blank" rel="noreferrer">
                Get a key from {preset.name}
                <ArrowUpRight aria-hidden />
              </a>
            )}
            {losesSecrets(provider, saved) && (
              <Notice tone="warning">
                A saved key or header is never sent to a new endpoint. Enter it again, or saving will clear
                it.
              </Notice>
            )}
          </Entry>
        );
      })}
    </Section>
  );
}

function losesSecrets(provider: ProviderSettings, saved: ProviderSettings[]): boolean {
  const masked = [provider.token, ...Object.values(provider.headers ?? {})].includes(MASK);
  return masked && !saved.some(({ endpoint }) => endpoint === provider.endpoint);
}
