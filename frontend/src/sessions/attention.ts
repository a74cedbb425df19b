import { useEffect } from "react";
import { create } from "zustand";
import type { ActivityCounts } from "../api/generated";
import { sessionsApi } from "./api";
import { useSessions } from "./store";

export const useActivity = create<ActivityCounts>(() => ({ waiting: 0, running: 0, unseen: 0 }));

/** Counts that cannot be loaded stay as they were: the banner tells of a lost connection, and its return reloads. */
export function loadActivity() {
  return sessionsApi.activity().then(useActivity.setState, () => {});
}

/** How many sessions wait for an answer or have ended unseen. */
export function useAttentionCount(): number {
  const { waiting, unseen } = useActivity();
  // The open session is about to be marked as seen, and must not make the count blink.
  const onShow = useSessions(
    ({ open }) => !document.hidden && open?.unseen && open.activity === "idle" && open.status !== "archived",
  );
  return waiting + Math.max(0, unseen - (onShow ? 1 : 0));
}

/** Such as "(2) ● Sales · Quarterdeck": two sessions need attention, and some are running. */
export function useDocumentTitle(name: string | undefined) {
  const count = useAttentionCount();
  const running = useActivity((counts) => counts.running > 0);
  useEffect(() => {
    const parts = [count > 0 && `(${count})`, running && "●", name && `${name} ·`, "Quarterdeck"];
    document.title = parts.filter(Boolean).join(" ");
  }, [name, count, running]);
}

/** Marks the open session as seen whenever it has news and the window is on show. */
export function markSeenWhileShown(signal: AbortSignal) {
  function mark() {
    const { open } = useSessions.getState();
    // After a failure the session stays unseen, and its next load tries again.
    if (open?.unseen && !document.hidden) sessionsApi.markSeen(open.id).catch(() => {});
  }
  document.addEventListener("visibilitychange", mark, { signal });
  signal.addEventListener(
    "abort",
    useSessions.subscribe((state, before) => state.open !== before.open && mark()),
  );
}
