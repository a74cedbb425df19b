import { Settings } from "lucide-react";
import { useCallback, useRef, useState } from "react";
import { showPanel, showSetting } from "../app/layout";
import { linkTo, navigate } from "../app/route";
import { createSession } from "../sessions/store";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { LoadFailure, Loading, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { filesApi } from "./api";
import { refreshFiles, useFiles } from "./store";
import "./files.css";

const OWN = { path: "", name: "The session's own folder", problem: null };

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
  const chosen = picked ?? data?.current?.path ?? OWN.path;
  // Kept, so that a second try after a refusal makes no second session.
  const target = useRef(sessionId);

  async function apply() {
    if (!data) return;
    target.current ??= await createSession({});
    await (chosen ? filesApi.attach(target.current, chosen) : filesApi.detach(target.current));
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
          {[OWN, ...data.workspaces].map(({ path, name, problem }) => (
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
                <span className="meta">
                  {problem ?? (path || "Kept by Quarterdeck, and deleted with the session.")}
                </span>
              </span>
            </label>
          ))}
        </div>
      )}
      {data && (
        <Notice
          action={
            <Button icon={Settings} onClick={openSettings}>
              Settings
            </Button>
          }
        >
          Register {data.workspaces.length > 0 ? "more" : "your"} folders under Workspaces in Settings.
        </Notice>
      )}
    </FormDialog>
  );
}
