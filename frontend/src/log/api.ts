import { sessionPath } from "../api/client";
import type { LoggedEvent, SessionUsage } from "../api/generated";
import { request } from "../api/http";
import { readStream } from "../api/stream";

const eventsPath = (id: string, query: Record<string, string | number>) =>
  `${sessionPath(id)}/events?${new URLSearchParams(Object.entries({ debug: "brief", ...query }).map(([name, value]) => [name, String(value)]))}`;

export const livePath = (id: string, after: number) => eventsPath(id, { after });

export const readUsage = (id: string, before: number) =>
  request<SessionUsage>("GET", `${sessionPath(id)}/usage?before=${before}`);

/** The newest `limit` events that match, oldest first. */
export async function readEvents(
  id: string,
  query: { limit: number; tab?: string; before?: number },
  signal: AbortSignal,
): Promise<LoggedEvent[]> {
  const parts: LoggedEvent[][] = [];
  await readStream<LoggedEvent>(
    eventsPath(id, { ...query, follow: "false" }),
    { onEvents: (events) => parts.push(events) },
    signal,
  );
  signal.throwIfAborted();
  return parts.flat();
}
