import { ArrowLeft } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Flaw } from "../api/generated";
import { ApiError } from "../api/http";
import { guardUnsaved, useUnsavedWork } from "../app/unsaved";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Notice } from "../ui/Notice";
import { announce } from "../ui/Toasts";
import { useAction } from "../ui/useAction";
import { describeFlaw } from "./FileList";
import { NumberedText } from "./NumberedText";
import "./files.css";

/** The file as it was when it was opened. */
export interface OpenedFile {
  version: string;
  text: string;
  problem: Flaw | null;
  warnings: Flaw[];
}

export interface Removal {
  verb: string;
  description: string;
  run: (version: string) => Promise<unknown>;
}

interface FileEditorProps<Fields> {
  title: string;
  /** Null if there is none yet. */
  file: OpenedFile | null;
  fields: Fields;
  save: (edit: { fields: Fields } | { text: string }, version: string | undefined) => Promise<unknown>;
  /** Left out for something new, which must not replace what has its name. */
  conflicts?: { versionNow: () => Promise<string | undefined>; reopen: () => void };
  removal?: Removal;
  onClose: () => void;
  children: (fields: Fields, change: (changed: Partial<Fields>) => void) => ReactNode;
}

/** Edits a Markdown file as a form or as its text. A broken file can only be edited as text. */
export function FileEditor<Fields>(props: FileEditorProps<Fields>) {
  const { title, file, conflicts, removal, onClose } = props;
  const [fields, setFields] = useState(props.fields);
  const [text, setText] = useState(file?.text ?? "");
  const [asText, setAsText] = useState(Boolean(file?.problem));
  const [conflict, setConflict] = useState(false);
  const [removing, setRemoving] = useState(false);
  const dirty = asText ? text !== file?.text : JSON.stringify(fields) !== JSON.stringify(props.fields);
  useUnsavedWork(dirty, title);

  const { submit, busy, error } = useAction(async (overwrite?: boolean) => {
    setConflict(false);
    try {
      const version = overwrite ? await conflicts?.versionNow() : file?.version;
      await props.save(asText ? { text } : { fields }, version);
    } catch (failure) {
      setConflict(failure instanceof ApiError && failure.status === 409);
      throw failure;
    }
    announce("Saved. It applies from the next message.");
    onClose();
  });

  const switchView = () =>
    guardUnsaved(() => {
      setFields(props.fields);
      setText(file?.text ?? "");
      setAsText(!asText);
    });

  return (
    <>
      <form className="pane library-editor" aria-label={title} onSubmit={(event) => submit(event)}>
        <div className="scroll stack panel-body">
          <div className="row">
            <IconButton
              icon={ArrowLeft}
              label="Back to the list"
              autoFocus
              onClick={() => guardUnsaved(onClose)}
            />
            <h3 className="grow truncate">{title}</h3>
            {file && !file.problem && (
              <Button variant="quiet" onClick={switchView}>
                {asText ? "Edit as form" : "Edit as text"}
              </Button>
            )}
          </div>
          {file?.problem && (
            <Notice tone="error">Not used until it is corrected. {describeFlaw(file.problem)}</Notice>
          )}
          {file?.warnings.map(describeFlaw).map((warning) => (
            <Notice key={warning} tone="warning">
              {warning}
            </Notice>
          ))}
          {asText ? (
            <NumberedText text={text} marked={file?.problem?.line} onChange={setText} />
          ) : (
            props.children(fields, (changed) => setFields((last) => ({ ...last, ...changed })))
          )}
        </div>
        <div className="stack library-editor-foot">
          {error && <Notice tone="error">{error}</Notice>}
          <div className="actions">
            {conflict && conflicts ? (
              <>
                <Button onClick={() => guardUnsaved(conflicts.reopen)}>Load the other version</Button>
                <Button variant="danger" onClick={(event) => submit(event, true)}>
                  Overwrite it
                </Button>
              </>
            ) : (
              <>
                {file && removal && <Button onClick={() => setRemoving(true)}>{removal.verb}</Button>}
                <span className="grow" />
                <Button type="submit" variant="primary" disabled={busy || !dirty}>
                  Save
                </Button>
              </>
            )}
          </div>
        </div>
      </form>
      {removing && file && removal && (
        <FormDialog
          title={`${removal.verb} ${title}?`}
          description={removal.description}
          verb={removal.verb}
          destructive
          onSubmit={() => removal.run(file.version).then(onClose)}
          onClose={() => setRemoving(false)}
        />
      )}
    </>
  );
}

/** The version for an overwrite: none, if the file has been deleted. */
export async function versionOf(opening: Promise<{ version: string | null }>): Promise<string | undefined> {
  try {
    return (await opening).version ?? undefined;
  } catch (failure) {
    if (failure instanceof ApiError && failure.status === 404) return undefined;
    throw failure;
  }
}
