import { create } from "zustand";
import { api } from "../api/client";
import type { Settings } from "../api/documents";
import type { AgentView, OwnTheme, ServerStatus, Theme } from "../api/generated";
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

let newestLoad = 0;
let appliedLoad = 0;

export async function loadServer() {
  const load = ++newestLoad;
  const apply = (loaded: Partial<Server>) => {
    // A slow answer must not bring back settings from before a save.
    if (load < appliedLoad) return;
    appliedLoad = load;
    useServer.setState(loaded);
  };
  try {
    const [status, { agents }, { themes }] = await Promise.all([api.status(), api.agents(), api.themes()]);
    const [settings, own] = await Promise.all([
      status.settings_problem ? null : api.settings(),
      status.multi_user ? request<OwnTheme>("GET", "/api/themes/own") : null,
    ]);
    apply({ status, agents, themes, settings, ownTheme: own?.name ?? null, error: null });
  } catch (error) {
    apply({ error: messageOf(error) });
  }
}

/** A failure leaves the list as it is: the banner tells of a lost connection, and its return reloads. */
export function loadAgents() {
  return api.agents().then(
    ({ agents }) => useServer.setState({ agents }),
    () => {},
  );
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
