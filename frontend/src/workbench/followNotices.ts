import type { Notice } from "../api/generated";
import { followStream } from "../api/stream";
import { countNotices } from "../app/notices";
import { loadProfiles } from "../app/profiles";
import { loadAgents, loadServer, useServer } from "../app/server";
import { loadInbox } from "../questions/inbox";
import { loadActivity, markSeenWhileShown } from "../sessions/attention";
import { notifyOf } from "../sessions/notifications";
import { loadProjects } from "../sessions/projects";
import { loadSessions, refreshSessions } from "../sessions/store";
import { dropTools } from "../tools/store";

const GATHER_MS = 150;
/** After a large batch the next one gathers for longer, so that a busy server is asked about once a second. */
const REST_PER_NOTICE_MS = 20;
const LONGEST_REST_MS = 1000;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Loads what these notices have changed, and no more. */
function catchUp(notices: Notice[]) {
  const ids = new Set(notices.flatMap((notice) => ("session_id" in notice ? notice.session_id : [])));
  const any = (...types: Notice["type"][]) => notices.some(({ type }) => types.includes(type));
  countNotices(notices.map(({ type }) => type));
  return Promise.all([
    refreshSessions([...ids]),
    ids.size > 0 && loadActivity(),
    any("tools") && dropTools(),
    any("agents") && loadServer(),
    any("profiles") && loadProfiles(),
    any("projects") && loadProjects(),
    any("session", "question", "question_closed") && loadInbox(),
  ]);
}

/** Loads what the whole page shares, and keeps it current. Notices have no replay, so each connection reloads. */
export function followNotices(signal: AbortSignal) {
  const gathered: Notice[] = [];
  let loading: Promise<unknown> = Promise.resolve();
  let restUntil = 0;
  // Not left to the first connection, which a proxy can hold up for seconds.
  let firstLoad: Promise<void> | null = loadServer();

  function gather(notices: Notice[]) {
    for (const notice of notices) void notifyOf(notice);
    if (gathered.push(...notices) > notices.length) return;
    loading = loading.then(async () => {
      await pause(Math.max(GATHER_MS, restUntil - performance.now()));
      const batch = gathered.splice(0);
      await catchUp(batch);
      restUntil = performance.now() + Math.min(LONGEST_REST_MS, batch.length * REST_PER_NOTICE_MS);
    });
  }

  markSeenWhileShown(signal);
  followStream<Notice>(
    {
      path: () => "/api/events",
      onEvents: gather,
      onOpen: () => {
        useServer.setState({ connectionLost: false });
        countNotices(["connection"]);
        // Of a load that has only just been made, a missed notice can have outdated nothing but the agents.
        void (
          firstLoad?.then(() => (useServer.getState().error ? loadServer() : loadAgents())) ?? loadServer()
        );
        firstLoad = null;
        loading = loading.then(() =>
          Promise.all([loadSessions(), loadActivity(), loadProjects(), loadProfiles(), loadInbox()]),
        );
      },
      onLost: () => {
        firstLoad = null;
        useServer.setState({ connectionLost: true });
      },
    },
    signal,
  );
}
