import { create } from "zustand";
import { api } from "../api/client";
import type { NewSession, SearchMatch, Session, SessionChange, SessionList } from "../api/generated";
import { useRoute } from "../app/route";
import { messageOf } from "../ui/Toasts";
import { type ListQuery, MAX_PAGE, sessionsApi } from "./api";
import { applyChanges } from "./order";

const PAGE_SIZE = 50;

/** A page begins this far back, so that a deletion whose notice is still on its way skips no session. */
const PAGE_OVERLAP = 5;

export interface Filter {
  archived: boolean;
  /** A project's id, or empty for all. */
  project: string;
  query: string;
}

const UNFILTERED: Filter = { archived: false, project: "", query: "" };

interface SessionsState {
  filter: Filter;
  /** The filter that `sessions` were loaded for. They stay on show while those of a new one load. */
  loadedFor: Filter | null;
  /** The beginning of the list; null until the first load. */
  sessions: Session[] | null;
  matches: Record<string, SearchMatch>;
  more: boolean;
  /** The session that the address names, which need not be listed. */
  open: Session | null;
  error: string | null;
}

export const useSessions = create<SessionsState>(() => ({
  filter: UNFILTERED,
  loadedFor: null,
  sessions: null,
  matches: {},
  more: false,
  open: null,
  error: null,
}));

let queue = Promise.resolve();

/** Loads go one at a time, so that an old answer never overwrites a newer one. */
function inTurn(load: () => Promise<unknown>): Promise<void> {
  queue = queue.then(load).then(
    () => {},
    (error) => useSessions.setState({ error: messageOf(error) }),
  );
  return queue;
}

/** A search also looks in the archive. */
function list({ archived, project, query }: Filter, part: ListQuery) {
  return sessionsApi.list({
    archived: query.trim() && !archived ? undefined : archived,
    project,
    q: query,
    ...part,
  });
}

const byId = ({ matches }: SessionList) =>
  Object.fromEntries(matches.map((match) => [match.session_id, match]));

export function setFilter(change: Partial<Filter>) {
  useSessions.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
  return loadFirstPage();
}

function loadFirstPage() {
  const { filter } = useSessions.getState();
  return inTurn(async () => {
    if (filter !== useSessions.getState().filter) return;
    const page = await list(filter, { limit: PAGE_SIZE });
    const { sessions, total } = page;
    useSessions.setState({
      loadedFor: filter,
      sessions,
      matches: byId(page),
      more: sessions.length < total,
      error: null,
    });
  });
}

/** Starts afresh, for when changes may have been missed. */
export async function loadSessions() {
  await Promise.all([loadFirstPage(), inTurn(findOpen)]);
}

export function loadOlderSessions() {
  const asked = useSessions.getState().sessions?.length;
  return inTurn(async () => {
    const { loadedFor, sessions, matches, more } = useSessions.getState();
    if (!loadedFor || !more || !sessions || sessions.length !== asked) return;
    const offset = Math.max(0, sessions.length - PAGE_OVERLAP);
    const page = await list(loadedFor, { offset, limit: PAGE_SIZE });
    const ids = page.sessions.map(({ id }) => id);
    useSessions.setState({
      sessions: applyChanges(sessions, false, ids, page.sessions),
      matches: { ...matches, ...byId(page) },
      more: offset + ids.length < page.total,
    });
  });
}

/** Asks for these sessions alone, and moves them into, within or out of the list. */
export function refreshSessions(ids: string[]) {
  return inTurn(async () => {
    for (let from = 0; from < ids.length; from += MAX_PAGE)
      await refreshListed(ids.slice(from, from + MAX_PAGE));
    if (ids.includes(useRoute.getState().sessionId ?? "")) await findOpen();
  });
}

async function refreshListed(ids: string[]) {
  const { loadedFor, sessions, matches, more } = useSessions.getState();
  if (!loadedFor || !sessions) return;
  const page = await list(loadedFor, { ids, limit: MAX_PAGE });
  useSessions.setState({
    sessions: applyChanges(sessions, more, ids, page.sessions),
    matches: { ...matches, ...byId(page) },
  });
}

export async function fetchSession(id: string): Promise<Session | undefined> {
  return (await sessionsApi.list({ ids: [id] })).sessions[0];
}

/** Asks the server only for a session that the list does not have. */
async function findOpen() {
  const id = useRoute.getState().sessionId;
  const { sessions, error } = useSessions.getState();
  const listed = error ? undefined : sessions?.find((session) => session.id === id);
  const found = listed ?? (id ? await fetchSession(id) : undefined);
  // The user may have moved on meanwhile, and the open session is marked as seen.
  if (id === useRoute.getState().sessionId) useSessions.setState({ open: found ?? null });
}

useRoute.subscribe((route, before) => {
  if (route.sessionId === before.sessionId) return;
  useSessions.setState({ open: null });
  void inTurn(findOpen);
});

/** While the list shows one project, a new session joins it. */
export async function createSession(choices: NewSession): Promise<string> {
  const { project } = useSessions.getState().filter;
  const { id } = await api.createSession(choices);
  if (project) await api.changeSession(id, { project_id: project });
  await listNewSession(id);
  return id;
}

/** Leaves the archive, a search or another project, if the list would hide the session there. */
export async function listNewSession(id: string) {
  await refreshSessions([id]);
  const { filter, sessions } = useSessions.getState();
  if (sessions?.some((session) => session.id === id)) return;
  if (filter.archived || filter.query || filter.project) await setFilter(UNFILTERED);
}

export async function changeSession(id: string, change: SessionChange) {
  await api.changeSession(id, change);
  await refreshSessions([id]);
}

/** Knows the open session and the listed ones. */
export function useSession(id: string | null): Session | undefined {
  return useSessions(({ open, sessions }) =>
    open?.id === id ? open : sessions?.find((session) => session.id === id),
  );
}
