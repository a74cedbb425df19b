import { part, sessionPath } from "../api/client";
import type { KernelState } from "../api/documents";
import type { CellResult } from "../api/generated";
import { request } from "../api/http";

const kernel = (id: string, tabId: string, action = "") =>
  `${sessionPath(id)}/kernel${action}?tab=${part(tabId)}`;

export const notebookPath = (id: string, tabId: string) => `${sessionPath(id)}/notebook?tab=${part(tabId)}`;

export const kernelApi = {
  state: (id: string, tabId: string) => request<KernelState>("GET", kernel(id, tabId)),
  runCell: (id: string, tabId: string, code: string) =>
    request<CellResult>("POST", kernel(id, tabId, "/execute"), { code }),
  interrupt: (id: string, tabId: string) => request("POST", kernel(id, tabId, "/interrupt")),
  reset: (id: string, tabId: string) => request("POST", kernel(id, tabId, "/reset")),
};
