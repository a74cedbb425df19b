import { create } from "zustand";
import { credential } from "../api/credential";
import type { AccessStatus } from "../api/generated";
import { request } from "../api/http";
import { messageOf } from "../ui/Toasts";
import { forgetUser, lastUser, rememberUser } from "./traces";

/** How the server is entered, and who is signed in. `status` is null until the first load. */
export const useAccess = create<{ status: AccessStatus | null; error: string | null }>(() => ({
  status: null,
  error: null,
}));

/** All windows share the cookie, so each must hear when another changes it. */
let windows: BroadcastChannel | undefined;
let changeUnderWay: Promise<unknown> = Promise.resolve();

export function followAccess() {
  windows = new BroadcastChannel("quarterdeck.access");
  windows.onmessage = loadAccess;
  credential.onRefused = () => useAccess.getState().status?.account && void loadAccess();
  void loadAccess();
}

export async function loadAccess() {
  await changeUnderWay;
  try {
    apply(await request<AccessStatus>("GET", "/api/access"));
  } catch (error) {
    useAccess.setState({ error: messageOf(error) });
  }
}

/** Runs what changes the cookie. Requests that are refused meanwhile are not taken for the end of the sign-in. */
export async function changeAccess(change: Promise<unknown>) {
  changeUnderWay = change.catch(() => {});
  await change;
  windows?.postMessage("changed");
  await loadAccess();
}

export const signIn = (name: string, password: string) =>
  changeAccess(request("POST", "/api/access/sign-in", { name, password }));

export const signOut = () =>
  changeAccess(
    request("POST", "/api/access/sign-out").then(() => {
      forgetUser();
      history.replaceState(null, "", location.pathname);
    }),
  );

function apply(status: AccessStatus) {
  const shown = useAccess.getState().status?.account?.id;
  const user = status.account?.id;
  // Drafts outlast a sign-in that ran out, but only for the same user.
  const inherited = user !== undefined && (lastUser() ?? user) !== user;
  if (inherited) forgetUser();
  if (user !== undefined && status.required) rememberUser(user);
  // Nothing short of a reload drops all that the page holds of a user.
  if (inherited || (shown !== undefined && shown !== user)) return location.reload();
  credential.csrfToken = status.csrf_token;
  useAccess.setState({ status, error: null });
}
