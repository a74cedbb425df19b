import { create } from "zustand";
import { visit } from "./backEntry";
import { guardUnsaved } from "./unsaved";

export const FIRST_TAB = "main";
export const HOME = "#/";

export interface Route {
  sessionId: string | null;
  /** The tab that panels and commands act on. In a split it is that of the pane with the focus. */
  tabId: string;
  /** The left and the right tab, while two are side by side. */
  split: readonly [string, string] | null;
}

const NO_SESSION: Route = { sessionId: null, tabId: FIRST_TAB, split: null };

export function linkTo(sessionId: string, tabId = FIRST_TAB, split: Route["split"] = null): string {
  const link = `#/sessions/${encodeURIComponent(sessionId)}/${encodeURIComponent(tabId)}`;
  if (!split) return link;
  const [left, right] = split;
  return `${link}?${new URLSearchParams(tabId === left ? { right } : { left })}`;
}

function parseRoute(hash: string): Route {
  const [, session, tab, query] = /^#\/sessions\/([^/?]+)(?:\/([^/?]+))?\/?(?:\?(.*))?/.exec(hash) ?? [];
  if (!session) return NO_SESSION;
  try {
    const tabId = decodeURIComponent(tab ?? FIRST_TAB);
    const beside = new URLSearchParams(query);
    const left = beside.get("left") || tabId;
    const right = (left === tabId && beside.get("right")) || tabId;
    return { sessionId: decodeURIComponent(session), tabId, split: left === right ? null : [left, right] };
  } catch {
    return NO_SESSION;
  }
}

export const useRoute = create<Route>(() => parseRoute(location.hash));

export function navigate(link: string) {
  visit(link);
}

/** Changes the address without adding to the history. */
export function replaceRoute(link: string) {
  history.replaceState(history.state, "", link);
  useRoute.setState(parseRoute(link));
}

/** A link to one tab of a split session keeps the split: the tab gets the focus, or the focused pane. */
function keepSplit(from: Route, to: Route): Route["split"] {
  if (to.split || !from.split || from.sessionId !== to.sessionId) return to.split;
  const [left, right] = from.split;
  if (from.split.includes(to.tabId)) return from.split;
  return from.tabId === left ? [to.tabId, right] : [left, to.tabId];
}

export const linkOf = ({ sessionId, tabId, split }: Route) =>
  sessionId ? linkTo(sessionId, tabId, split) : HOME;

addEventListener("hashchange", () => {
  const from = useRoute.getState();
  const to = parseRoute(location.hash);
  if (to.sessionId === from.sessionId) {
    replaceRoute(linkOf({ ...to, split: keepSplit(from, to) }));
    return;
  }
  const link = location.hash || HOME;
  guardUnsaved(() => replaceRoute(link), "session");
  // While the question is open, and after a refusal, the address must name what is shown.
  if (useRoute.getState() === from) history.replaceState(history.state, "", linkOf(from));
});
