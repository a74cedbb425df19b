import { part } from "../api/client";
import type { AgentDocument, AgentEdit, AgentEntries } from "../api/generated";
import { request } from "../api/http";

const path = (key: string) => `/api/agent-files/${part(key)}`;

export const agentFiles = {
  list: () => request<AgentEntries>("GET", "/api/agent-files"),
  open: (key: string) => request<AgentDocument>("GET", path(key)),
  save: (key: string, edit: AgentEdit) => request<AgentDocument>("PUT", path(key), edit),
  remove: (key: string, version: string) => request("DELETE", `${path(key)}?version=${part(version)}`),
};
