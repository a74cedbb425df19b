import { type KeyboardEvent, useState } from "react";
import { ApiError } from "../api/http";
import { guardUnsaved, useUnsavedWork } from "../app/unsaved";
import { useOpenSession } from "../log/store";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useAction } from "../ui/useAction";
import { filesApi } from "./api";
import { baseName } from "./paths";
import { refreshFiles } from "./store";

export interface Version {
  text: string;
  version: string;
}

interface EditorProps {
  path: string;
  opened: Version;
  /** The session works in another folder now, where saving would hit another file of the same path. */
  folderLeft: boolean;
  onSaved: () => void;
}

export function Editor({ path, opened, folderLeft, onSaved }: EditorProps) {
  const { id } = useOpenSession();
  const [base, setBase] = useState(opened);
  const [text, setText] = useState(opened.text);
  const [outdated, setOutdated] = useState(false);
  const dirty = text !== base.text;
  useUnsavedWork(dirty, baseName(path));

  async function newest(): Promise<Version> {
    const file = await filesApi.text(id, path);
    if (file.text === null || file.version === null) throw new Error(file.note ?? "It cannot be edited.");
    return { text: file.text, version: file.version };
  }

  const { submit, busy, error } = useAction(async (overwrite?: boolean) => {
    if (folderLeft || !(dirty || overwrite)) return;
    try {
      const { version } = overwrite ? await newest() : base;
      const saved = await filesApi.save(id, path, text, version);
      setBase({ text, version: saved.version ?? version });
      setOutdated(false);
    } catch (failure) {
      if (!(failure instanceof ApiError) || failure.status !== 409 || overwrite) throw failure;
      // A folder that cannot be used is refused with the same status.
      if ((await newest()).version === base.version) throw failure;
      setOutdated(true);
    }
    onSaved();
    refreshFiles();
  });

  async function loadNewest() {
    const file = await newest();
    setBase(file);
    setText(file.text);
    setOutdated(false);
  }

  function onKeyDown(event: KeyboardEvent) {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") void submit(event);
  }

  return (
    <form className="pane file-editor" onSubmit={(event) => submit(event)} onKeyDown={onKeyDown}>
      <textarea
        aria-label={`Text of ${baseName(path)}`}
        // biome-ignore lint/a11y/noAutofocus: the user has just asked to edit
        autoFocus
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="panel-footer stack">
        {error && <Notice tone="error">{error}</Notice>}
        {folderLeft && (
          <Notice tone="warning">
            The session works in another folder now. Copy your text, or choose the earlier folder to save it.
          </Notice>
        )}
        {outdated && !folderLeft && (
          <Notice tone="warning">
            The file has changed since you opened it, so your text was not saved.
          </Notice>
        )}
        <div className="actions">
          {outdated && !folderLeft ? (
            <>
              <Button onClick={() => guardUnsaved(() => attempt(loadNewest))}>Load the new version</Button>
              <Button variant="danger" onClick={(event) => submit(event, true)}>
                Replace it with mine
              </Button>
            </>
          ) : (
            <>
              <span className="grow meta" role="status">
                {dirty ? "Unsaved changes" : "Saved"}
              </span>
              <Button type="submit" variant="primary" disabled={busy || !dirty || folderLeft}>
                Save
              </Button>
            </>
          )}
        </div>
      </div>
    </form>
  );
}
