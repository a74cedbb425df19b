import { request } from "../api/http";
import { changeSettings } from "../settings/api";

/** A module's reply, so it has no generated type. */
export interface McpServer {
  name: string;
  state: "connecting" | "ready" | "disconnected" | "failed" | "disabled";
  transport: "stdio" | "http" | null;
  protocol: string | null;
  error: string | null;
  tools: { name: string; read_only: boolean }[];
  ignored_keys: string[];
  notes: string[];
}

export type Entries = Record<string, unknown>;

const WRAPPERS = ["mcpServers", "servers", "context_servers", "mcp"];

const isObject = (value: unknown): value is Entries =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isEntry = (value: Entries) =>
  ["command", "url", "serverUrl", "httpUrl"].some((key) => key in value && !isObject(value[key]));

/** Edits the entries where the server finds them: a file written by hand may have them in another client's wrapper. */
function editInside(section: unknown, edit: (entries: Entries) => Entries): Entries {
  const outer = isObject(section) ? section : {};
  const wrapper = WRAPPERS.find((key) => isObject(outer[key]) && !isEntry(outer[key]));
  return wrapper ? { ...outer, [wrapper]: editInside(outer[wrapper], edit) } : edit(outer);
}

const editEntries = (edit: (entries: Entries) => Entries) =>
  changeSettings((saved) => ({ ...saved, mcpServers: editInside(saved.mcpServers, edit) }));

export const listServers = async () =>
  (await request<{ servers: McpServer[] }>("GET", "/api/mcp-servers")).servers;

export const parseServers = async (text: string) =>
  (await request<{ servers: Entries }>("POST", "/api/mcp-servers/parse", { text })).servers;

export const addServers = (added: Entries) => editEntries((entries) => ({ ...entries, ...added }));

export const removeServer = (name: string) => editEntries(({ [name]: _removed, ...rest }) => rest);

export const switchServer = (name: string, on: boolean) =>
  editEntries((entries) => {
    const entry = entries[name];
    if (!isObject(entry)) return entries;
    const { disabled: _disabled, enabled: _enabled, ...rest } = entry;
    return { ...entries, [name]: on ? rest : { ...rest, disabled: true } };
  });
