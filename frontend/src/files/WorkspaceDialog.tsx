import { Settings } from "lucide-react";
import { useCallback, useRef, useState } from "react";
import { showPanel, showSetting } from "../app/layout";
import { linkTo, navigate } from "../app/route";
import { createSession } from "../sessions/store";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { LoadFailure, Loading, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { filesApi } from "./api";
import { registerWorkspace } from "./registerWorkspace";
import { refreshFiles, useFiles } from "./store";
import "./workspace.css";

const OWN = { path: "", name: "The session's own folder", problem: null };
const ANOTHER = { path: "another", name: "Another folder", problem: null };
const HINTS = new Map([
  [OWN.path, "Kept by Quarterdeck, and deleted with the session."],
  [ANOTHER.path, "It is added to this list."],
]);

const close = () => useFiles.setState({ choosing: null });

/** Attaches or detaches a session. Without one it starts a session in the chosen folder. */
export function WorkspaceDialog({ sessionId }: { sessionId: string | null }) {
  const { data, error, reload } = useLoaded(
    useCallback(async () => {
      const { workspaces } = await filesApi.workspaces();
      const current = sessionId ? (await filesApi.workspace(sessionId)).workspace : null;
      const unregistered = current && !workspaces.some(({ path }) => path === current.path);
      return { workspaces: unregistered ? [current, ...workspaces] : workspaces, current };
    }, [sessionId]),
  );
  const [picked, setPicked] = useState<string>();
  const [typed, setTyped] = useState("");
  const chosen = picked ?? data?.current?.path ?? OWN.path;
  // Kept, so that a second try after a refusal makes no second session.
  const target = useRef(sessionId);

  async function apply() {
    if (!data) return;
    const folder = chosen === ANOTHER.path ? await registerWorkspace(typed) : chosen;
    target.current ??= await createSession({});
    await (folder ? filesApi.attach(target.current, folder) : filesApi.detach(target.current));
    refreshFiles();
    if (!sessionId) navigate(linkTo(target.current));
    showPanel("files");
  }

  function openSettings() {
    close();
    showSetting("workspaces.folders");
  }

  return (
    <FormDialog
      title="Choose a workspace"
      description="Agents can read, change and delete everything in the folder. Changing it restarts the session's kernels and moves no file."
      verb="Use this folder"
      onSubmit={apply}
      onClose={close}
    >
      {error && <LoadFailure what="the workspaces" message={error} retry={reload} />}
      {!data && !error && <Loading what="the workspaces" />}
      {data && (
        <div className="card rows" role="radiogroup" aria-label="Folder">
          {[OWN, ...data.workspaces, ANOTHER].map(({ path, name, problem }) => (
            <label key={path} className="row workspace-choice">
              <input
                type="radio"
                name="workspace"
                checked={path === chosen}
                disabled={problem !== null}
                onChange={() => setPicked(path)}
              />
              <span className="grow">
                {name}
                <span className="meta">{problem ?? HINTS.get(path) ?? path}</span>
              </span>
            </label>
          ))}
        </div>
      )}
      {chosen === ANOTHER.path && (
        <TextField
          label="Path"
          required
          placeholder="~/projects/report"
          hint="On the machine that runs Quarterdeck."
          autoCapitalize="off"
          spellCheck={false}
          value={typed}
          onChange={setTyped}
        />
      )}
      {chosen !== ANOTHER.path && data && data.workspaces.length > 0 && (
        <Notice
          action={
            <Button icon={Settings} onClick={openSettings}>
              Settings
            </Button>
          }
        >
          Folders are taken off this list in Settings.
        </Notice>
      )}
    </FormDialog>
  );
}
