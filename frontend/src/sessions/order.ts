import type { Session } from "../api/generated";

type Ordered = Pick<Session, "id" | "pinned" | "updated_at">;

const DAY_MS = 86_400_000;
const MONTH = new Intl.DateTimeFormat("en", { month: "long", year: "numeric" });

/** The server's order: the pinned first, then the newest. */
export function compareSessions(a: Ordered, b: Ordered): number {
  return (
    Number(b.pinned) - Number(a.pinned) ||
    Date.parse(b.updated_at) - Date.parse(a.updated_at) ||
    Number(b.id > a.id) - Number(b.id < a.id)
  );
}

/**
 * Applies changes to the loaded beginning of a list, so that it stays a beginning of the server's. Of the
 * `changed` ids only those in `fresh` are still in the list; one that now sorts past the end waits for its page.
 */
export function applyChanges<T extends Ordered>(
  loaded: T[],
  more: boolean,
  changed: string[],
  fresh: T[],
): T[] {
  const last = more ? loaded.at(-1) : undefined;
  const stale = new Set(changed);
  return [
    ...loaded.filter(({ id }) => !stale.has(id)),
    ...fresh.filter((session) => !last || compareSessions(session, last) <= 0),
  ].sort(compareSessions);
}

/** The heading that a session is listed under, by the calendar where the browser is. */
export function groupOf(session: Ordered, now: Date): string {
  if (session.pinned) return "Pinned";
  const updated = new Date(session.updated_at);
  const dayOf = (date: Date) => Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY_MS;
  const days = dayOf(now) - dayOf(updated);
  if (days <= 0) return "Today";
  if (days === 1) return "Yesterday";
  if (days <= 7) return "Previous 7 days";
  return days <= 30 ? "Previous 30 days" : MONTH.format(updated);
}
