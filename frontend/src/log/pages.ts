import type { LoggedEvent, Tab } from "../api/generated";

/** Gives the newest `limit` events that match, oldest first. */
export type ReadEvents = (query: { limit: number; tab?: string; before?: number }) => Promise<LoggedEvent[]>;

export const PAGE = 400;
/** The most that the server gives at once. */
const LARGEST_PAGE = 10_000;

/** All of a tab's events from the seq `from` on, which is zero if there are none before. */
export interface Stretch {
  from: number;
  events: LoggedEvent[];
}

/** A run reads right only from its start, so this drops what belongs to one that began earlier. */
function wholeRuns(events: LoggedEvent[], end: number): Stretch {
  if (events[0]?.type === "tab_opened") return { from: 0, events };
  const done = events.findIndex(({ type }) => type === "done");
  const kept = done < 0 ? [] : events.slice(done + 1);
  return { from: kept[0]?.seq ?? end, events: kept };
}

/** Pages backwards from `before` until it has a whole run and the event `seq`, or the tab's start. */
export async function readBack(read: ReadEvents, tab: string, before: number, seq: number): Promise<Stretch> {
  let events: LoggedEvent[] = [];
  for (let limit = PAGE; ; limit = Math.min(limit * 4, LARGEST_PAGE)) {
    const page = await read({ tab, limit, before: events[0]?.seq ?? before });
    events = page.concat(events);
    if (page.length < limit) return { from: 0, events };
    const stretch = wholeRuns(events, before);
    if (stretch.from <= seq && stretch.events.some(({ run }) => run !== null)) return stretch;
  }
}

/** A session's newest page, which ends at the seq `end`, by tab. Every run under way is read back to its start. */
export async function splitNewest(read: ReadEvents, tabs: Pick<Tab, "id" | "status">[], page: LoggedEvent[]) {
  const end = page.at(-1)?.seq ?? 0;
  const stretchOf = async (id: string): Promise<Stretch> => {
    const own = page.filter(({ tab }) => tab === id);
    if (page.length < PAGE) return { from: 0, events: own };
    const stretch = wholeRuns(own, end + 1);
    const last = own.findLast(({ run }) => run !== null);
    const busy = last ? last.type !== "done" : tabs.find((tab) => tab.id === id)?.status !== "idle";
    return busy && stretch.events.length === 0 ? readBack(read, id, end + 1, end) : stretch;
  };
  const ids = new Set([...tabs.map(({ id }) => id), ...page.map(({ tab }) => tab)]);
  const stretches = await Promise.all([...ids].map(async (id) => [id, await stretchOf(id)] as const));
  return { end, stretches: new Map(stretches) };
}
