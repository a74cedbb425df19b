import { api } from "../api/client";
import type { LoggedEvent } from "../api/generated";
import { followStream } from "../api/stream";
import { messageOf } from "../ui/Toasts";
import { livePath, readEvents, readUsage } from "./api";
import { History } from "./history";
import type { OpenSession } from "./store";

/** Loads the session's newest events in one step, then follows it live until `signal` aborts. */
export async function syncSession(session: OpenSession, leaving: AbortSignal) {
  const { id, store } = session;
  const outdated = new AbortController();
  const signal = AbortSignal.any([leaving, outdated.signal]);
  const history = new History(store, (query) => readEvents(id, query, signal));
  store.setState({ error: null });
  try {
    const log = await history.open((await api.tabs(id)).tabs);
    store.setState({ log, history, historyError: null, loaded: true });
  } catch (error) {
    if (!signal.aborted) store.setState({ error: messageOf(error) });
    return;
  }

  let reached = store.getState().log.lastSeq;
  const arrived: LoggedEvent[][] = [];
  followStream<LoggedEvent>(
    {
      path: () => livePath(id, reached),
      onEvents: (events) => {
        if (events.some(({ type }) => type === "cleared")) {
          outdated.abort();
          return void syncSession(session, leaving);
        }
        reached = events.at(-1)?.seq ?? reached;
        // However fast events come, the page is drawn once a frame, and not at all while it is hidden.
        if (arrived.push(events) === 1) requestAnimationFrame(() => history.append(arrived.splice(0).flat()));
      },
      onOpen: async () => {
        const { spentFrom } = store.getState().log;
        // Without the sums the totals stay hidden, and the next connection asks again.
        const earlier = spentFrom > 0 && (await readUsage(id, spentFrom).catch(() => null));
        if (earlier) history.addEarlierUsage(earlier.tabs);
      },
      onGone: (error) => store.setState({ error: error.message }),
    },
    signal,
  );
}
