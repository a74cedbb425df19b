import type { SearchMatch } from "../api/generated";
import { showSidebar } from "../app/layout";
import { reveal } from "../app/reveal";
import { linkTo, navigate } from "../app/route";
import { setFilter } from "./store";

export const SEARCH_FIELD_ID = "session-search";

/** Goes to the message that a search found. */
export function openMatch({ session_id, message }: SearchMatch) {
  navigate(linkTo(session_id, message?.tab));
  if (message) reveal(message.tab, message.seq, session_id);
}

export const focusSearchField = () => document.getElementById(SEARCH_FIELD_ID)?.focus();

export function startSearch(words: string) {
  if (words) setFilter({ query: words, project: "", archived: false });
  showSidebar(true);
  // The sidebar may be hidden until the next render.
  setTimeout(focusSearchField);
}
