import { part, sessionPath } from "../api/client";
import type {
  FileText,
  FolderEntries,
  SessionWorkspace,
  UploadedFile,
  WorkspaceList,
} from "../api/generated";
import { fetchOk, request, serverUrl } from "../api/http";

const folder = (id: string, action: string, path?: string) =>
  `${sessionPath(id)}/folder${action}${path === undefined ? "" : `?path=${part(path)}`}`;

export const contentUrl = (id: string, path: string) => serverUrl(folder(id, "/content", path));

export const filesApi = {
  entries: (id: string, path: string) => request<FolderEntries>("GET", folder(id, "", path)),
  create: (id: string, path: string, kind: "file" | "folder") =>
    request("POST", folder(id, ""), { path, kind }),
  move: (id: string, from: string, to: string) => request("POST", folder(id, "/move"), { from, to }),
  remove: (id: string, path: string) => request("DELETE", folder(id, "", path)),
  text: (id: string, path: string) => request<FileText>("GET", folder(id, "/text", path)),
  /** Read as UTF-8, and without the limit that `text` has. */
  wholeText: async (id: string, path: string) => (await fetchOk(folder(id, "/content", path), {})).text(),
  save: (id: string, path: string, text: string, version: string) =>
    request<FileText>("PUT", folder(id, "/text", path), { text, version }),
  upload(id: string, path: string, file: File) {
    const form = new FormData();
    form.append("files", file);
    return request<UploadedFile[]>("POST", folder(id, "/upload", path), form);
  },

  workspaces: () => request<WorkspaceList>("GET", "/api/workspaces"),
  workspace: (id: string) => request<SessionWorkspace>("GET", `${sessionPath(id)}/workspace`),
  attach: (id: string, path: string) => request("PUT", `${sessionPath(id)}/workspace`, { path }),
  detach: (id: string) => request("DELETE", `${sessionPath(id)}/workspace`),
};
