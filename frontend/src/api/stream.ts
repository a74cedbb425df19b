import { createParser } from "eventsource-parser";
import { ApiError, fetchOk, serverUrl } from "./http";

/** The server sends a heartbeat at least every 15 s, so this much silence is a dead connection. */
const SILENCE_MS = 30_000;
/** Some proxies neither pass an upgrade on nor refuse it. */
const GREETING_MS = 8000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 3000;

interface Listener<T> {
  /** Gets the events that arrived together. */
  onEvents: (events: T[]) => void;
  onOpen?: () => void;
}

/** Reads server-sent events until the server ends the stream. */
export async function readStream<T>(path: string, listener: Listener<T>, signal: AbortSignal) {
  const silence = new AbortController();
  const watch = () => setTimeout(() => silence.abort(), SILENCE_MS);
  let watchdog = watch();
  try {
    const response = await fetchOk(path, {
      signal: AbortSignal.any([signal, silence.signal]),
      cache: "no-store",
    });
    if (!response.body) return;
    listener.onOpen?.();
    const arrived: T[] = [];
    const parser = createParser({ onEvent: ({ data }) => arrived.push(JSON.parse(data)) });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader.read(); !chunk.done && !signal.aborted; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      parser.feed(chunk.value);
      if (arrived.length > 0) listener.onEvents(arrived.splice(0));
    }
  } finally {
    clearTimeout(watchdog);
  }
}

interface Follower<T> extends Listener<T> {
  /** Asked at each connection, so that it can name the offset reached. */
  path: () => string;
  onLost?: () => void;
  /** The stream no longer exists, and is not asked for again. */
  onGone?: (error: ApiError) => void;
}

/**
 * Keeps a stream open until `signal` aborts, reconnecting after any failure. It takes a WebSocket, which is not one
 * of the six connections that a browser allows to a server, and server-sent events where a socket is refused.
 */
export function followStream<T>(follower: Follower<T>, signal: AbortSignal) {
  void keepReading(follower, signal);
}

async function keepReading<T>(follower: Follower<T>, signal: AbortSignal) {
  let delay = FIRST_RETRY_MS;
  const listener = {
    onEvents: follower.onEvents,
    onOpen: () => {
      delay = FIRST_RETRY_MS;
      follower.onOpen?.();
    },
  };
  let doubtful = false;
  while (!signal.aborted) {
    try {
      if (doubtful || !(await readSocket(follower.path(), listener, signal))) {
        // A page cannot see why a socket failed. Only one that fails while the server is up has been refused.
        await fetchOk("/health", { signal: AbortSignal.any([signal, AbortSignal.timeout(SILENCE_MS)]) });
        if (!(await readSocket(follower.path(), listener, signal)))
          await whileVisible((visit) => readStream(follower.path(), listener, visit), signal);
      }
      doubtful = false;
    } catch (error) {
      if (signal.aborted) return;
      if (follower.onGone && error instanceof ApiError && error.status === 404) return follower.onGone(error);
      // The server has lost events that this page shows, so nothing in memory can be trusted.
      if (error instanceof ApiError && error.status === 409) return window.location.reload();
      doubtful = true;
      follower.onLost?.();
    }
    await new Promise((resolve) => setTimeout(resolve, delay));
    delay = Math.min(delay * 2, LAST_RETRY_MS);
  }
}

/** Reads the stream's WebSocket until it closes, and tells whether it ever began. */
function readSocket<T>(path: string, listener: Listener<T>, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = new WebSocket(serverUrl(path.replace(/^\/api\//, "/ws/")).replace(/^http/, "ws"));
    const ended = new AbortController();
    let begun = false;
    const end = (failure?: unknown) => {
      ended.abort();
      clearTimeout(watchdog);
      socket.close();
      if (failure) reject(failure);
      else resolve(begun);
    };
    let watchdog = setTimeout(end, GREETING_MS);
    const onMessage = ({ data }: MessageEvent<string>) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => end(new Error("The server has fallen silent.")), SILENCE_MS);
      if (!begun) listener.onOpen?.();
      begun = true;
      const events: T[] = JSON.parse(data);
      if (events.length > 0) listener.onEvents(events);
    };
    socket.addEventListener("message", onMessage, { signal: ended.signal });
    socket.addEventListener("close", () => end(), { signal: ended.signal });
    signal.addEventListener("abort", () => end(signal.reason), { signal: ended.signal });
  });
}

/** Server-sent events do take one of the six connections, so a hidden window goes without until it is shown. */
async function whileVisible(read: (visit: AbortSignal) => Promise<void>, signal: AbortSignal) {
  const changed = new AbortController();
  const visit = AbortSignal.any([signal, changed.signal]);
  document.addEventListener("visibilitychange", () => changed.abort(), { signal: visit });
  try {
    if (document.hidden) await new Promise((resolve) => visit.addEventListener("abort", resolve));
    else await read(visit);
  } catch (error) {
    if (!visit.aborted) throw error;
  } finally {
    changed.abort();
  }
}
