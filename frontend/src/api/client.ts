import type {
  ModelSettings,
  ProviderSettings,
  SandboxStatus,
  Settings,
  SettingsSection,
  TablePreview,
} from "./documents";
import type {
  AgentList,
  CallDetail,
  CallRef,
  ForkRequest,
  MessageAccepted,
  ModelList,
  ModelTestResult,
  NewSession,
  PendingList,
  PermissionList,
  ProviderPresets,
  Response,
  ServerStatus,
  Session,
  SessionChange,
  Tab,
  TabList,
  ThemeList,
} from "./generated";
import { request } from "./http";

export const part = encodeURIComponent;
export const sessionPath = (id: string) => `/api/sessions/${part(id)}`;
const tab = (id: string, tabId: string) => `${sessionPath(id)}/tabs/${part(tabId)}`;
const call = (id: string, ref: CallRef) => `${tab(id, ref.tab)}/calls/${ref.call_number}`;

export const api = {
  status: () => request<ServerStatus>("GET", "/api/status"),
  agents: () => request<AgentList>("GET", "/api/agents"),
  themes: () => request<ThemeList>("GET", "/api/themes"),

  settings: () => request<Settings>("GET", "/api/settings"),
  settingsSections: () => request<{ sections: SettingsSection[] }>("GET", "/api/settings/sections"),

  presets: () => request<ProviderPresets>("GET", "/api/providers/presets"),
  listModels: (provider: ProviderSettings) =>
    request<ModelList>("POST", "/api/providers/models", { provider }),
  testModel: (provider: ProviderSettings, model: ModelSettings) =>
    request<ModelTestResult>("POST", "/api/providers/test", { provider, model }),

  createSession: (choices: NewSession) => request<Session>("POST", "/api/sessions", choices),
  changeSession: (id: string, change: SessionChange) => request<Session>("PUT", sessionPath(id), change),

  tabs: (id: string) => request<TabList>("GET", `${sessionPath(id)}/tabs`),
  openTab: (id: string, agentType: string) =>
    request<Tab>("POST", `${sessionPath(id)}/tabs`, { agent_type: agentType }),
  send: (id: string, tabId: string, message: string, attachments?: string[]) =>
    request<MessageAccepted>("POST", `${tab(id, tabId)}/messages`, { message, attachments }),
  stop: (id: string, tabId: string) => request("POST", `${tab(id, tabId)}/stop`),

  call: (id: string, ref: CallRef) => request<CallDetail>("GET", call(id, ref)),
  fork: (id: string, ref: CallRef, changes: ForkRequest) =>
    request<Tab>("POST", `${call(id, ref)}/fork`, changes),

  sandbox: () => request<SandboxStatus>("GET", "/api/sandbox"),
  pending: () => request<PendingList>("GET", "/api/pending"),
  respond: (token: string, response: Response) =>
    request("POST", `/api/respond/${part(token)}?wait=false`, response),
  permissions: () => request<PermissionList>("GET", "/api/permissions"),
  revoke: (permissionId: string) => request("DELETE", `/api/permissions/${part(permissionId)}`),

  table: (id: string, path: string, sheet?: string) =>
    request<TablePreview>(
      "GET",
      `${sessionPath(id)}/tables/${path.split("/").map(part).join("/")}${sheet === undefined ? "" : `?sheet=${part(sheet)}`}`,
    ),
};
