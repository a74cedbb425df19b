import type { StoreApi } from "zustand";
import type { LoggedEvent, Tab, Usage } from "../api/generated";
import { messageOf } from "../ui/Toasts";
import type { SessionLog } from "./model";
import { PAGE, type ReadEvents, readBack, splitNewest } from "./pages";
import { reduce, replay } from "./reduce";
import type { LogState } from "./store";
import { sumOf } from "./usage";

/** Grows a session's log at both ends. It keeps the events, as a tab is replayed when older ones join it. */
export class History {
  private readonly store: StoreApi<LogState>;
  private readonly read: ReadEvents;
  private readonly events = new Map<string, LoggedEvent[]>();
  private loading = Promise.resolve();

  constructor(store: StoreApi<LogState>, read: ReadEvents) {
    this.store = store;
    this.read = read;
  }

  /** The log of the session's newest events. List the tabs first, or a run that ends in between is cut in two. */
  async open(tabs: Tab[]): Promise<SessionLog> {
    const page = await this.read({ limit: PAGE });
    const { end, stretches } = await splitNewest(this.read, tabs, page);
    for (const [id, { events }] of stretches) this.events.set(id, events);
    const events = [...this.events.values()].flat().sort((left, right) => left.seq - right.seq);
    // The tabs may have been listed just before a clear. Those opened since have events that say so.
    const log = replay(events[0]?.type === "cleared" ? tabs.slice(0, 1) : tabs, events);
    for (const tab of log.tabs) {
      tab.loadedFrom = stretches.get(tab.id)?.from ?? 0;
      if (tab.loadedFrom > 0) tab.outcome ??= tabs.find(({ id }) => id === tab.id)?.outcome ?? null;
    }
    const partial = log.tabs.some((tab) => tab.loadedFrom > 0);
    return { ...log, lastSeq: end, ...(partial && { spent: {}, spentFrom: end + 1 }) };
  }

  /** Adds events that are newer than all in the log. */
  append(events: LoggedEvent[]) {
    for (const event of events) {
      if (!this.events.get(event.tab)?.push(event)) this.events.set(event.tab, [event]);
    }
    this.change((log) => reduce(log, events));
  }

  /** Requests take turns, so that none repeats another and they never use up the browser's connections. */
  loadBackTo(tabId: string, seq: number): Promise<void> {
    this.loading = this.loading.then(async () => {
      const { log, history, historyError } = this.store.getState();
      const before = log.tabs.find(({ id }) => id === tabId)?.loadedFrom ?? 0;
      if (before <= seq || history !== this || historyError) return;
      try {
        const { from, events } = await readBack(this.read, tabId, before, seq);
        const all = events.concat(this.events.get(tabId) ?? []);
        this.events.set(tabId, all);
        this.change((now) => withTabReplayed(now, tabId, from, all));
      } catch (error) {
        if (this.store.getState().history === this) this.store.setState({ historyError: messageOf(error) });
      }
    });
    return this.loading;
  }

  /** Completes the totals with the server's sums for all before `spentFrom`. */
  addEarlierUsage(earlier: Record<string, Usage>) {
    this.change((log) => {
      if (log.spentFrom === 0) return log;
      const sums = Object.entries(earlier).map(([id, usage]) => [id, sumOf([usage, log.spent[id]])]);
      return { ...log, spent: { ...log.spent, ...Object.fromEntries(sums) }, spentFrom: 0 };
    });
  }

  private change(update: (log: SessionLog) => SessionLog) {
    this.store.setState((state) => (state.history === this ? { log: update(state.log) } : state));
  }
}

function withTabReplayed(log: SessionLog, id: string, loadedFrom: number, events: LoggedEvent[]): SessionLog {
  const heads = log.tabs
    .filter((tab) => tab.id === id)
    .map(({ title, parent, agentType, forkedFrom }) => ({
      id,
      title,
      parent,
      agent_type: agentType,
      forked_from: forkedFrom,
    }));
  const { tabs, runs, figures } = replay(heads, events);
  return {
    ...log,
    tabs: log.tabs.map((tab) => (tab.id === id ? { ...tab, ...tabs[0], loadedFrom } : tab)),
    runs: { ...log.runs, ...runs },
    figures: { ...figures, ...log.figures },
  };
}
