import { create } from "zustand";
import { api } from "../api/client";
import { useNoticeCount } from "../app/notices";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";

/** The server sends no notice of a revocation. */
const useRevocations = create(() => ({ count: 0 }));

export function usePermissions() {
  // A permission is granted by closing a question, and is listed under its session's name.
  const notices = useNoticeCount("question_closed", "session");
  return useLoaded(api.permissions, notices + useRevocations(({ count }) => count));
}

export async function revoke(ids: string[]) {
  await attempt(() => Promise.all(ids.map(api.revoke)));
  useRevocations.setState(({ count }) => ({ count: count + 1 }));
}
