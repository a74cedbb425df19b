import { renderHook } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Notice } from "../api/generated";
import { useNoticeCount } from "../app/notices";
import { HOME, linkTo, replaceRoute } from "../app/route";
import { loadServer, useServer } from "../app/server";
import { loadOlderSessions, useSessions } from "../sessions/store";
import { followNotices } from "./followNotices";

const SESSIONS = Array.from({ length: 250 }, (_, n) => ({
  id: `s${n}`,
  pinned: false,
  updated_at: new Date(1e12 - n).toISOString(),
}));

let asked: string[];
let socket: EventTarget;
let closing: AbortController;
/** How long the server takes over a request, and the theme that its settings have when the request arrives. */
let server: { delay: number; theme: string };

function replyTo({ pathname, searchParams: query }: URL) {
  if (pathname !== "/api/sessions")
    return { agents: [], themes: [], projects: [], profiles: [], pending: [], theme: server.theme };
  const found = SESSIONS.filter(({ id }) => query.get("ids")?.split(",").includes(id) ?? true);
  const offset = Number(query.get("offset"));
  const sessions = found.slice(offset, offset + Number(query.get("limit") ?? 50));
  return { sessions, total: found.length, matches: [] };
}

const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);
const timesAsked = (path: string) => asked.filter((each) => each === path).length;
const hear = (notices: Notice[]) =>
  socket.dispatchEvent(new MessageEvent("message", { data: JSON.stringify(notices) }));
const running = (session_id: string): Notice => ({
  type: "status",
  session_id,
  tab: "main",
  status: "running",
  outcome: null,
});

beforeEach(async () => {
  asked = [];
  server = { delay: 0, theme: "light" };
  vi.useFakeTimers();
  vi.stubGlobal("fetch", async (address: string) => {
    const url = new URL(address);
    const body = JSON.stringify(replyTo(url));
    asked.push(url.pathname);
    await new Promise((resolve) => setTimeout(resolve, server.delay));
    return { ok: true, text: async () => body };
  });
  vi.stubGlobal(
    "WebSocket",
    class extends EventTarget {
      constructor() {
        super();
        socket = this;
      }
      close() {}
    },
  );
  replaceRoute(HOME);
  closing = new AbortController();
  followNotices(closing.signal);
  hear([]);
  await pass(100);
});

afterEach(async () => {
  closing.abort();
  await pass(2000);
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("nothing is asked for twice at the start, and a listed session is opened and refreshed with the list", async () => {
  expect(["/api/status", "/api/settings", "/api/sessions"].map(timesAsked)).toEqual([1, 1, 1]);
  asked = [];
  replaceRoute(linkTo("s3"));
  hear([running("s3")]);
  await pass(1000);
  expect(timesAsked("/api/sessions")).toBe(1);
  expect(useSessions.getState().open?.id).toBe("s3");

  asked = [];
  hear([{ type: "profiles" }]);
  await pass(1000);
  expect(asked).toEqual(["/api/profiles"]);
});

test("250 busy sessions are caught up with once a second, and cost neither the list's place nor a panel's data", async () => {
  void loadOlderSessions();
  await pass(100);
  const listed = useSessions.getState().sessions?.length;
  const { result } = renderHook(() => useNoticeCount("schedules"));
  const revision = result.current;
  asked = [];
  for (let tenths = 0; tenths < 50; tenths++) {
    hear(SESSIONS.map(({ id }) => running(id)));
    await pass(100);
  }
  expect(timesAsked("/api/activity")).toBe(5);
  expect(listed).toBeGreaterThan(50);
  expect(useSessions.getState().sessions).toHaveLength(listed ?? 0);
  expect(result.current).toBe(revision);

  hear([{ type: "schedules" }]);
  await pass(2000);
  expect(result.current).toBe(revision + 1);
});

test("a slow answer replaces neither newer settings nor the session that was opened since", async () => {
  server.delay = 500;
  void loadServer();
  await pass(600);
  server = { delay: 0, theme: "kelp" };
  void loadServer();
  await pass(1000);
  expect(useServer.getState().settings?.theme).toBe("kelp");

  const opened = new Set<string | undefined>();
  useSessions.subscribe(({ open }) => opened.add(open?.id));
  server.delay = 500;
  replaceRoute(linkTo("s200"));
  await pass(100);
  replaceRoute(linkTo("s201"));
  await pass(2000);
  expect([...opened]).toEqual([undefined, "s201"]);
});
