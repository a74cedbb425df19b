import { credential, csrfHeaders } from "./credential";

/** A refusal by the server, whose message names the cause and the remedy. */
export class ApiError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Resolves a path such as `/api/sessions` against the page, which may be served under a prefix. */
export function serverUrl(path: string): string {
  return new URL(`./${path.replace(/^\/+/, "")}`, document.baseURI).href;
}

/** A figure's own `url` has the prefix in it already, unless a proxy keeps that from the server. */
export const figureUrl = ({ url }: { url: string }) =>
  serverUrl(url.slice(Math.max(0, url.lastIndexOf("/api/sessions/"))));

/** What a proxy means by the statuses that it sends in the server's place. */
const FROM_PROXY: Record<number, string> = {
  413: "A proxy in front of Quarterdeck refused this as too large. Raise its limit: client_max_body_size in nginx.",
  502: "A proxy cannot reach Quarterdeck. Check that it is running, then try again.",
  504: "A proxy gave up waiting for Quarterdeck. Raise its limit: proxy_read_timeout in nginx.",
};

/** The error for a reply that is no success. One that may mean the end of a sign-in has that looked into. */
export function refusal(status: number, problem: { detail?: string } | null): ApiError {
  if (status === 401 || status === 403) credential.onRefused();
  return new ApiError(
    status,
    problem?.detail ?? FROM_PROXY[status] ?? `The server answered with status ${status}.`,
  );
}

export async function fetchOk(path: string, init: RequestInit): Promise<Response> {
  const headers = { ...csrfHeaders(), ...init.headers };
  const response = await fetch(serverUrl(path), { ...init, headers }).catch((cause: unknown) => {
    throw new Error("The server cannot be reached. Check that Quarterdeck is running, then try again.", {
      cause,
    });
  });
  if (response.ok) return response;
  throw refusal(response.status, await response.json().catch(() => null));
}

export async function request<T = void>(method: string, path: string, body?: object): Promise<T> {
  const payload: RequestInit =
    body === undefined || body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const text = await (await fetchOk(path, { method, ...payload })).text();
  return text ? JSON.parse(text) : (undefined as T);
}

/** Long enough for any browser to have begun saving. */
const KEEP_DOWNLOAD_MS = 60_000;

/** Saves a reply as a file. Unlike a link, this throws the server's reason if there is nothing to save. */
export async function download(path: string, name: string) {
  save(await (await fetchOk(path, {})).blob(), name);
}

export function save(content: Blob, name: string) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}
