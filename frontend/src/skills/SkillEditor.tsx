import { useCallback } from "react";
import { FileEditor, type Removal, versionOf } from "../library/FileEditor";
import { slug } from "../library/slug";
import { Disclosure } from "../ui/Disclosure";
import { AreaField, TextField } from "../ui/fields";
import { useLoaded } from "../ui/useLoaded";
import { type SkillDocument, skills } from "./api";
import "./skills.css";

interface SkillEditorProps {
  /** Null for a new skill. */
  document: SkillDocument | null;
  onReopen: (name: string) => void;
  onClose: () => void;
}

function removalOf({ entry }: SkillDocument): Removal {
  return {
    verb: "Delete",
    description: "This deletes the skill's folder with every file in it.",
    run: (version) => skills.remove(entry.name, version),
  };
}

export function SkillEditor({ document, onReopen, onClose }: SkillEditorProps) {
  const entry = document?.entry;
  const fields = {
    name: "",
    description: entry?.description ?? "",
    instructions: document?.instructions ?? "",
  };

  function save(edit: { fields: typeof fields } | { text: string }, version: string | undefined) {
    if ("text" in edit) return skills.save(entry?.name ?? "", { text: edit.text, version });
    const { name, ...rest } = edit.fields;
    return skills.save(entry?.name ?? slug(name, "-"), { ...rest, version });
  }

  return (
    <FileEditor
      title={entry?.name ?? "New skill"}
      file={document && { ...document, ...document.entry }}
      fields={fields}
      save={save}
      conflicts={
        entry && { versionNow: () => versionOf(skills.open(entry.name)), reopen: () => onReopen(entry.name) }
      }
      removal={document ? removalOf(document) : undefined}
      onClose={onClose}
    >
      {(draft, change) => (
        <>
          {!entry && (
            <TextField
              label="Name"
              hint={`Its folder will be ${slug(draft.name, "-") || "named after it"}.`}
              problem={draft.name && !slug(draft.name, "-") ? "Use some of a to z, or digits." : undefined}
              required
              maxLength={64}
              value={draft.name}
              onChange={(name) => change({ name })}
            />
          )}
          <AreaField
            label="Description"
            hint="What it does and when to use it. Agents see only this until they load the skill."
            value={draft.description}
            onChange={(description) => change({ description })}
          />
          <div className="long-text">
            <AreaField
              label="Instructions"
              value={draft.instructions}
              onChange={(instructions) => change({ instructions })}
            />
          </div>
          {document && document.files.length > 0 && (
            <section className="stack skill-files">
              <h4>Files that come with it</h4>
              <div className="card rows">
                {document.files.map((file) => (
                  <Disclosure key={file} summary={<span className="truncate">{file}</span>}>
                    <BundledFile skill={document.entry.name} file={file} />
                  </Disclosure>
                ))}
              </div>
            </section>
          )}
        </>
      )}
    </FileEditor>
  );
}

function BundledFile({ skill, file }: { skill: string; file: string }) {
  const { data, error } = useLoaded(useCallback(() => skills.file(skill, file), [skill, file]));
  return data ? <pre>{data.text}</pre> : <p className="meta padded">{error ?? "Loading…"}</p>;
}
