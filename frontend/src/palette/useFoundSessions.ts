import { MessageSquare } from "lucide-react";
import { useEffect, useState } from "react";
import type { SearchMatch, Session } from "../api/generated";
import type { Command } from "../app/contributions";
import { linkTo, navigate, useRoute } from "../app/route";
import { MAX_PAGE, sessionsApi } from "../sessions/api";
import { openMatch } from "../sessions/search";
import { useSessions } from "../sessions/store";
import { messageOf } from "../ui/Toasts";

const PAUSE_MS = 120;
const RECENT = 4;
const FOUND = 12;

export type Entry = Command & { id?: string; hint?: string };

interface Found {
  entries: Entry[];
  note?: string;
}

function entryFor(session: Session, group: string, match?: SearchMatch): Entry {
  return {
    id: session.id,
    title: session.name,
    icon: MessageSquare,
    group,
    run: () => (match ? openMatch(match) : navigate(linkTo(session.id))),
  };
}

async function find(query: string): Promise<Found> {
  try {
    const { sessions, matches } = await sessionsApi.list({ q: query, limit: FOUND });
    return { entries: sessions.map((session, index) => entryFor(session, "Sessions found", matches[index])) };
  } catch (error) {
    return { entries: [], note: `Sessions could not be searched. ${messageOf(error)}` };
  }
}

/** By last use, where the list itself puts the pinned first. */
function latestOf(sessions: Session[]): Entry[] {
  return sessions
    .filter(({ id }) => id !== useRoute.getState().sessionId)
    .sort((a, b) => Date.parse(b.updated_at) - Date.parse(a.updated_at))
    .slice(0, RECENT)
    .map((session) => entryFor(session, "Recent sessions"));
}

/** At once from the sidebar's list, unless that shows only some of the sessions. */
function useRecentSessions(wanted: boolean): Entry[] {
  const [recent, setRecent] = useState(() => {
    const { sessions, loadedFor } = useSessions.getState();
    const narrowed = loadedFor?.archived || loadedFor?.project || loadedFor?.query.trim();
    return sessions && !narrowed ? latestOf(sessions) : null;
  });
  useEffect(() => {
    if (recent || !wanted) return;
    // Without them the palette still has its commands, and the banner tells of a lost connection.
    sessionsApi.list({ archived: false, limit: MAX_PAGE }).then(
      ({ sessions }) => setRecent(latestOf(sessions)),
      () => {},
    );
  }, [recent, wanted]);
  return recent ?? [];
}

/** What the server's search finds; the latest sessions for an empty query, and none for null. */
export function useFoundSessions(query: string | null): Found {
  const [answer, setAnswer] = useState<Found & { query: string }>();
  const recent = useRecentSessions(query !== null);
  useEffect(() => {
    if (!query) return;
    let current = true;
    const timer = setTimeout(async () => {
      const found = await find(query);
      if (current) setAnswer({ ...found, query });
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [query]);

  if (!query) return { entries: query === null ? [] : recent };
  return answer?.query === query ? answer : { entries: [], note: "Searching sessions…" };
}
