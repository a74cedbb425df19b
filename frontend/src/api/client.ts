import type {
  FileCategory,
  KernelState,
  ModelSettings,
  ProviderSettings,
  SandboxStatus,
  ServerStatus,
  SessionFile,
  Settings,
  SettingsSection,
  TablePreview,
  Theme,
} from "./documents";
import type {
  AgentList,
  CallDetail,
  CallRef,
  CellResult,
  ForkRequest,
  MessageAccepted,
  ModelList,
  ModelTestResult,
  NewSession,
  PendingList,
  PermissionList,
  ProviderPresets,
  Response,
  Session,
  SessionChange,
  Tab,
  TabList,
  UploadedFile,
} from "./generated";
import { request } from "./http";

export const part = encodeURIComponent;
export const sessionPath = (id: string) => `/api/sessions/${part(id)}`;
const tab = (id: string, tabId: string) => `${sessionPath(id)}/tabs/${part(tabId)}`;
const call = (id: string, ref: CallRef) => `${tab(id, ref.tab)}/calls/${ref.call_number}`;
const kernel = (id: string, tabId: string, action = "") =>
  `${sessionPath(id)}/kernel${action}?tab=${part(tabId)}`;

export const paths = {
  notices: "/api/events",
  events: (id: string, after: number) => `${sessionPath(id)}/events?debug=brief&after=${after}`,
  notebook: (id: string, tabId: string) => `${sessionPath(id)}/notebook?tab=${part(tabId)}`,
  /** The path is from the session's folder, such as `data/sales.csv`. */
  file(id: string, path: string) {
    const [category, ...name] = path.split("/").map(part);
    return `${sessionPath(id)}/files/${name.join("/")}?category=${category}`;
  },
};

export const api = {
  status: () => request<ServerStatus>("GET", "/api/status"),
  agents: () => request<AgentList>("GET", "/api/agents"),
  themes: () => request<{ themes: Theme[] }>("GET", "/api/themes"),

  settings: () => request<Settings>("GET", "/api/settings"),
  saveSettings: (settings: Settings) => request("PUT", "/api/settings", settings),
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
  kernel: (id: string, tabId: string) => request<KernelState>("GET", kernel(id, tabId)),
  runCell: (id: string, tabId: string, code: string) =>
    request<CellResult>("POST", kernel(id, tabId, "/execute"), { code }),
  interruptCells: (id: string, tabId: string) => request("POST", kernel(id, tabId, "/interrupt")),
  resetKernel: (id: string, tabId: string) => request("POST", kernel(id, tabId, "/reset")),

  pending: () => request<PendingList>("GET", "/api/pending"),
  respond: (token: string, response: Response) =>
    request("POST", `/api/respond/${part(token)}?wait=false`, response),
  permissions: () => request<PermissionList>("GET", "/api/permissions"),
  revoke: (permissionId: string) => request("DELETE", `/api/permissions/${part(permissionId)}`),

  files: (id: string, category: FileCategory) =>
    request<{ files: SessionFile[] }>("GET", `${sessionPath(id)}/files?category=${category}`),
  table: (id: string, path: string, sheet?: string) =>
    request<TablePreview>(
      "GET",
      `${sessionPath(id)}/tables/${path.split("/").map(part).join("/")}${sheet === undefined ? "" : `?sheet=${part(sheet)}`}`,
    ),
  deleteFile: (id: string, path: string) => request("DELETE", paths.file(id, path)),
  upload(id: string, file: File) {
    const form = new FormData();
    form.append("files", file);
    return request<UploadedFile[]>("POST", `${sessionPath(id)}/files`, form);
  },
};
