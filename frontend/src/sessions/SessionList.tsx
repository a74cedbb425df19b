import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, useCallback, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Session } from "../api/generated";
import { useRoute } from "../app/route";
import { Button } from "../ui/Button";
import { LoadFailure, Loading } from "../ui/Notice";
import { deleteSession, showDialog } from "./actions";
import { groupOf } from "./order";
import { SessionRow } from "./SessionRow";
import { focusSearchField } from "./search";
import { type Filter, loadOlderSessions, loadSessions, useSessions } from "./store";
import "./list.css";

const ROW_HEIGHT = 33;
const OVERSCAN = 8;
const PAGE_STEP = 10;

/** The next page is asked for while this many rows are still to come. */
const ROWS_AHEAD = 25;

export function SessionList() {
  const { sessions, loadedFor, more, error } = useSessions();
  if (!sessions || !loadedFor)
    return error ? (
      <LoadFailure what="sessions" message={error} retry={loadSessions} />
    ) : (
      <Loading what="sessions" />
    );
  return (
    <>
      {error && (
        <div className="sidebar-note stack">
          <p className="meta">This list may be out of date. {error}</p>
          <Button onClick={loadSessions}>Reload the list</Button>
        </div>
      )}
      <p className="meta sidebar-note" aria-live="polite">
        {sessions.length === 0 && !more && whyEmpty(loadedFor)}
      </p>
      <Rows key={JSON.stringify(loadedFor)} sessions={sessions} />
    </>
  );
}

function whyEmpty({ query, archived, project }: Filter): string {
  if (query.trim()) return `No session ${archived || project ? "here " : ""}holds all of these words.`;
  if (archived) return "Sessions that you archive will be listed here.";
  return project
    ? "This project has no sessions. One that you start now joins it."
    : "Your sessions will be listed here.";
}

/** Draws only the rows in view, and loads the next page as the last ones come near. */
function Rows({ sessions }: { sessions: Session[] }) {
  const matches = useSessions((state) => state.matches);
  const more = useSessions((state) => state.more);
  const openId = useRoute((route) => route.sessionId);
  const [focusedId, setFocusedId] = useState<string>();
  const today = useToday();
  const scroller = useRef<HTMLDivElement>(null);
  const focused = sessions.findIndex(({ id }) => id === focusedId);
  const virtual = useVirtualizer({
    count: sessions.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => sessions[index]?.id ?? index, [sessions]),
    estimateSize: () => ROW_HEIGHT,
    overscan: OVERSCAN,
    // The focused row stays on the page when it is scrolled or sorted out of view, and with it the focus.
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set(defaultRangeExtractor(range)).add(focused)]
          .filter((index) => index >= 0)
          .sort((a, b) => a - b),
      [focused],
    ),
  });
  const drawn = virtual.getVirtualItems();

  const nearEnd = (virtual.range?.endIndex ?? 0) + ROWS_AHEAD >= sessions.length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: after a page has come, the end may still be near
  useEffect(() => {
    if (nearEnd && more) void loadOlderSessions();
  }, [nearEnd, more, sessions]);

  function focusRow(index: number) {
    const session = sessions[index];
    if (!session) return;
    flushSync(() => setFocusedId(session.id));
    const row = scroller.current?.querySelector(`[data-index="${index}"]`);
    row?.querySelector("a")?.focus({ preventScroll: true });
    row?.scrollIntoView({ block: "nearest" });
  }

  function press(event: KeyboardEvent) {
    const session = sessions[focused];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!session || modified || !(event.target instanceof HTMLAnchorElement)) return;
    const last = sessions.length - 1;
    const actions: Record<string, () => void> = {
      ArrowDown: () => focusRow(focused + 1),
      ArrowUp: () => (focused === 0 ? focusSearchField() : focusRow(focused - 1)),
      PageDown: () => focusRow(Math.min(last, focused + PAGE_STEP)),
      PageUp: () => focusRow(Math.max(0, focused - PAGE_STEP)),
      Home: () => focusRow(0),
      End: () => focusRow(last),
      F2: () => showDialog({ kind: "rename", session }),
      Delete: () => {
        // A key that is held down would empty the list.
        if (event.repeat) return;
        focusRow(focused === last ? focused - 1 : focused + 1);
        deleteSession(session);
      },
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const tabStop =
    drawn.find(({ key }) => key === (focusedId ?? openId))?.index ?? virtual.range?.startIndex ?? 0;
  return (
    <div className="scroll session-list" ref={scroller}>
      <ul style={{ height: virtual.getTotalSize() }} onKeyDownCapture={press}>
        {drawn.map(({ index, key, start }) => {
          const [session, above] = [sessions[index], sessions[index - 1]];
          if (!session) return null;
          const group = groupOf(session, today);
          return (
            <li
              key={key}
              ref={virtual.measureElement}
              data-index={index}
              style={{ top: start }}
              aria-posinset={index + 1}
              aria-setsize={more ? -1 : sessions.length}
              onFocus={() => setFocusedId(session.id)}
            >
              {(!above || groupOf(above, today) !== group) && <h2 className="meta">{group}</h2>}
              <SessionRow session={session} match={matches[session.id]} tabbable={index === tabStop} />
            </li>
          );
        })}
      </ul>
    </div>
  );
}

/** Changes after midnight. It looks each minute, since one long timer stands still while a laptop sleeps. */
function useToday(): Date {
  const [today, setToday] = useState(() => new Date());
  useEffect(() => {
    const look = () =>
      setToday((last) => (last.toDateString() === new Date().toDateString() ? last : new Date()));
    const timer = setInterval(look, 60_000);
    return () => clearInterval(timer);
  }, []);
  return today;
}
