import type { AgentDocument, AgentFields } from "../api/generated";
import { useServer } from "../app/server";
import { FileEditor, type Removal, versionOf } from "../library/FileEditor";
import { slug } from "../library/slug";
import { AreaField, CheckField, SelectField, TextField } from "../ui/fields";
import { agentFiles } from "./api";
import { ToolPicker } from "./ToolPicker";

/** `key` is null until the user types one, and follows the name meanwhile. */
type Draft = AgentFields & { key: string | null };

/** An installed agent's form shows its own values wherever the file gives none. */
function draftOf(document: AgentDocument | null): Draft {
  const { entry, fields, defaults } = document ?? {};
  return {
    key: entry?.key ?? null,
    label: entry?.label ?? "",
    summary: fields?.summary || defaults?.summary || "",
    capabilities: entry?.capabilities ?? "",
    model: fields?.model || defaults?.model || "",
    tools: fields?.tools ?? (defaults ? null : []),
    prompt: fields?.prompt || defaults?.prompt || "",
  };
}

const keyOf = (draft: Draft) => draft.key ?? slug(draft.label, "_");

function removalOf({ entry }: AgentDocument): Removal {
  const run = (version: string) => agentFiles.remove(entry.key, version);
  return entry.installed
    ? { verb: "Reset", description: `This deletes ${entry.file}, and the agent is as it was installed.`, run }
    : {
        verb: "Delete",
        description: `This deletes ${entry.file}. Its tabs stay, but take no more messages.`,
        run,
      };
}

interface AgentEditorProps {
  /** Null for a new agent. */
  document: AgentDocument | null;
  onReopen: (key: string) => void;
  onClose: () => void;
}

export function AgentEditor({ document, onReopen, onClose }: AgentEditorProps) {
  const { agents, settings } = useServer();
  const entry = document?.entry;
  const defaults = document?.defaults;
  const assigned = entry && settings?.assignments?.[entry.key];

  function save(edit: { fields: Draft } | { text: string }, version: string | undefined) {
    if ("text" in edit) return agentFiles.save(entry?.key ?? "", { text: edit.text, version });
    const { label, summary, capabilities, model, tools, prompt } = edit.fields;
    return agentFiles.save(keyOf(edit.fields), {
      label,
      summary,
      capabilities,
      model,
      tools: tools ?? undefined,
      prompt,
      version,
    });
  }

  return (
    <FileEditor
      title={entry?.label ?? "New agent"}
      file={
        document?.version ? { ...document.entry, version: document.version, text: document.text ?? "" } : null
      }
      fields={draftOf(document)}
      save={save}
      conflicts={
        entry && {
          versionNow: () => versionOf(agentFiles.open(entry.key)),
          reopen: () => onReopen(entry.key),
        }
      }
      removal={document ? removalOf(document) : undefined}
      onClose={onClose}
    >
      {(draft, change) => (
        <>
          <TextField
            label="Name"
            required
            maxLength={80}
            value={draft.label}
            onChange={(label) => change({ label })}
          />
          {!entry && (
            <TextField
              label="Key"
              hint="The name of its file: lower-case letters, digits and underscores."
              required
              pattern="[a-z][a-z0-9_]{0,50}"
              problem={
                agents.some(({ key }) => key === keyOf(draft)) ? "Another agent has this key." : undefined
              }
              value={keyOf(draft)}
              onChange={(key) => change({ key })}
            />
          )}
          <AreaField
            label="Capabilities"
            hint="A sentence or two. The command agent reads them to decide what to launch."
            value={draft.capabilities}
            onChange={(capabilities) => change({ capabilities })}
          />
          <TextField
            label="Summary"
            hint={`What people read on its card. If empty, ${defaults ? "the installed one" : "the first sentence of the capabilities"}.`}
            value={draft.summary}
            onChange={(summary) => change({ summary })}
          />
          <div className="long-text">
            <AreaField
              label="Prompt"
              hint="The date and the session's files are added to it."
              value={draft.prompt}
              onChange={(prompt) => change({ prompt })}
            />
          </div>
          <SelectField
            label="Model"
            blank="The default model"
            hint={assigned ? `Settings assign ${assigned} to this agent, and that comes first.` : undefined}
            options={settings?.models?.flatMap(({ name }) => name ?? []) ?? []}
            value={draft.model}
            onChange={(model) => change({ model })}
          />
          {defaults && (
            <CheckField
              label="Choose its tools"
              hint={
                draft.tools
                  ? undefined
                  : `It now has: ${defaults.tools?.join(", ") || "only steps of its own"}.`
              }
              value={draft.tools !== null}
              onChange={(own) => change({ tools: own ? (defaults.tools ?? []) : null })}
            />
          )}
          {draft.tools && <ToolPicker value={draft.tools} onChange={(tools) => change({ tools })} />}
        </>
      )}
    </FileEditor>
  );
}
