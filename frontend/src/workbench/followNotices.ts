import type { Notice } from "../api/generated";
import { followStream } from "../api/stream";
import { countNotices } from "../app/notices";
import { loadProfiles } from "../app/profiles";
import { loadServer, useServer } from "../app/server";
import { loadInbox } from "../questions/inbox";
import { loadActivity, markSeenWhileShown } from "../sessions/attention";
import { notifyOf } from "../sessions/notifications";
import { loadProjects } from "../sessions/projects";
import { loadSessions, refreshSessions } from "../sessions/store";
import { dropTools } from "../tools/store";

const GATHER_MS = 150;

/** Loads what these notices have changed, and no more. */
function catchUp(notices: Notice[]) {
  const ids = new Set(notices.flatMap((notice) => ("session_id" in notice ? notice.session_id : [])));
  const any = (...types: Notice["type"][]) => notices.some(({ type }) => types.includes(type));
  countNotices();
  return Promise.all([
    refreshSessions([...ids]),
    loadActivity(),
    any("tools") && dropTools(),
    any("agents") && loadServer(),
    any("profiles") && loadProfiles(),
    any("projects") && loadProjects(),
    any("session", "question", "question_closed") && loadInbox(),
  ]);
}

/** Keeps the session list, its badges and the inbox current. Notices have no replay, so each connection reloads. */
export function followNotices(signal: AbortSignal) {
  const gathered: Notice[] = [];
  let loading: Promise<unknown> = Promise.resolve();

  function gather(notices: Notice[]) {
    for (const notice of notices) void notifyOf(notice);
    if (gathered.push(...notices) > notices.length) return;
    loading = loading.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, GATHER_MS));
      await catchUp(gathered.splice(0));
    });
  }

  markSeenWhileShown(signal);
  followStream<Notice>(
    {
      path: () => "/api/events",
      onEvents: gather,
      onOpen: () => {
        useServer.setState({ connectionLost: false });
        countNotices();
        void loadServer();
        loading = loading.then(() =>
          Promise.all([loadSessions(), loadActivity(), loadProjects(), loadProfiles(), loadInbox()]),
        );
      },
      onLost: () => useServer.setState({ connectionLost: true }),
    },
    signal,
  );
}
