import { createContext, useContext, useEffect } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import type { History } from "./history";
import type { SessionLog, TabLog } from "./model";
import { startLog } from "./reduce";

export interface LogState {
  log: SessionLog;
  loaded: boolean;
  error: string | null;
  /** Loads what is older than `log`. There is a new one each time that the session is loaded afresh. */
  history: History | null;
  /** Why the last request for older events failed. */
  historyError: string | null;
}

export interface OpenSession {
  id: string;
  store: StoreApi<LogState>;
}

export const SessionContext = createContext<OpenSession | null>(null);

export function openSession(id: string): OpenSession {
  const store = createStore<LogState>(() => ({
    log: startLog([]),
    loaded: false,
    error: null,
    history: null,
    historyError: null,
  }));
  return { id, store };
}

export function useOpenSession(): OpenSession {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This view must be inside a session");
  return session;
}

/** The selector must return a part of the log, or a primitive. */
export function useLog<T>(selector: (log: SessionLog) => T): T {
  return useStore(useOpenSession().store, (state) => selector(state.log));
}

export function useTab<T>(id: string, selector: (tab: TabLog) => T): T | undefined {
  return useLog((log) => {
    const tab = log.tabs.find((candidate) => candidate.id === id);
    return tab && selector(tab);
  });
}

/** Whether nothing has happened in the tab, as opposed to nothing being loaded. */
export function isUnused(tab: TabLog): boolean {
  return tab.blocks.length === 0 && tab.loadedFrom === 0 && !tab.forkedFrom;
}

export interface Loading {
  complete: boolean;
  error: string | null;
  retry: () => void;
}

/** A long session opens with its newest events only. This loads all the rest into the log. */
export function useWholeLog(wanted = true): Loading {
  const complete = useStore(
    useOpenSession().store,
    ({ loaded, log }) => loaded && log.tabs.every((tab) => tab.loadedFrom === 0),
  );
  return useHistory(complete, wanted, null, 0);
}

/** Loads a tab back to the event `seq`, if one is given. */
export function useTabBackTo(tabId: string, seq: number | undefined): Loading {
  const complete = useTab(tabId, (tab) => seq === undefined || tab.loadedFrom <= seq) ?? true;
  return useHistory(complete, true, tabId, seq ?? 0);
}

function useHistory(covered: boolean, wanted: boolean, tabId: string | null, seq: number): Loading {
  const { store } = useOpenSession();
  const history = useStore(store, (state) => state.history);
  const error = useStore(store, (state) => (covered ? null : state.historyError));
  useEffect(() => {
    if (!wanted || covered || error) return;
    const ids = tabId === null ? store.getState().log.tabs.map(({ id }) => id) : [tabId];
    for (const id of ids) history?.loadBackTo(id, seq);
  }, [store, history, wanted, covered, error, tabId, seq]);
  return {
    complete: covered,
    error,
    retry: () => store.setState({ historyError: null }),
  };
}
