import { MessageSquare } from "lucide-react";
import { useEffect, useState } from "react";
import type { SearchMatch, Session } from "../api/generated";
import type { Command } from "../app/contributions";
import { linkTo, navigate, useRoute } from "../app/route";
import { sessionsApi } from "../sessions/api";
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

/** What the server's search finds; the latest sessions for an empty query, and none for null. */
export function useFoundSessions(query: string | null): Found {
  const [answer, setAnswer] = useState<Found & { query: string }>();
  const [recent] = useState(() =>
    (useSessions.getState().sessions ?? [])
      .filter(({ id }) => id !== useRoute.getState().sessionId)
      .slice(0, RECENT)
      .map((session) => entryFor(session, "Recent sessions")),
  );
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
