import { create } from "zustand";
import { api } from "../api/client";
import type { ServerStatus, Settings, Theme } from "../api/documents";
import type { AgentView, OwnTheme } from "../api/generated";
import { request } from "../api/http";
import { humanise } from "../ui/format";
import { messageOf } from "../ui/Toasts";

interface Server {
  /** Null until the first load. */
  status: ServerStatus | null;
  agents: AgentView[];
  themes: Theme[];
  /** Null while settings.json cannot be read. Only an administrator gets more than the models' names and the theme. */
  settings: Settings | null;
  /** What one of several users has chosen in place of the theme in settings. */
  ownTheme: string | null;
  error: string | null;
  connectionLost: boolean;
}

/** What the server offers and how it is set up. */
export const useServer = create<Server>(() => ({
  status: null,
  agents: [],
  themes: [],
  settings: null,
  ownTheme: null,
  error: null,
  connectionLost: false,
}));

export async function loadServer() {
  try {
    const [status, { agents }, { themes }] = await Promise.all([api.status(), api.agents(), api.themes()]);
    const [settings, own] = await Promise.all([
      status.settings_problem ? null : api.settings(),
      status.multi_user ? request<OwnTheme>("GET", "/api/themes/own") : null,
    ]);
    useServer.setState({ status, agents, themes, settings, ownTheme: own?.name ?? null, error: null });
  } catch (error) {
    useServer.setState({ error: messageOf(error) });
  }
}

/** The one user of a personal server is its administrator. */
export const isAdministrator = ({ status } = useServer.getState()) => status?.administrator ?? false;

export const useIsAdministrator = () => useServer(isAdministrator);

export const isMultiUser = ({ status } = useServer.getState()) => status?.multi_user ?? false;

export const chosenTheme = ({ ownTheme, settings } = useServer.getState()) => ownTheme ?? settings?.theme;

export function useAgent(key: string): AgentView | undefined {
  return useServer((server) => server.agents.find((agent) => agent.key === key));
}

export function useAgentLabel(key: string): string {
  return humanise(useAgent(key)?.label ?? key);
}
