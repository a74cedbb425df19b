import type { Settings } from "../api/documents";
import { changeSettings } from "../settings/api";
import { filesApi } from "./api";

function changeFolders(change: (folders: string[]) => string[]) {
  return changeSettings((saved): Settings => {
    const section = saved.workspaces as { folders?: string[] } | undefined;
    return { ...saved, workspaces: { ...section, folders: change(section?.folders ?? []) } };
  });
}

/** Adds a folder to the settings, unless it is there or cannot be used, and gives the path to attach. */
export async function registerWorkspace(typed: string): Promise<string> {
  // File managers and terminals copy a path with quotes around it.
  const path = typed.trim().replace(/^(["'])(.*)\1$/, "$2");
  const known = (await filesApi.workspaces()).workspaces.map((workspace) => workspace.path);
  await changeFolders((folders) => [...folders, path]);
  // Only the server can tell what a path stands for, and it does so only for a registered one.
  const added = (await filesApi.workspaces()).workspaces.find((workspace) => !known.includes(workspace.path));
  if (!added || added.problem)
    await changeFolders((folders) => folders.filter((_, index) => index !== folders.lastIndexOf(path)));
  if (added?.problem) throw new Error(added.problem);
  return path;
}
