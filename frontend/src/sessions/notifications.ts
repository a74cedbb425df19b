import type { Notice } from "../api/generated";
import { linkTo, navigate, useRoute } from "../app/route";
import { sessionsApi } from "./api";

const SETTING = "quarterdeck.notifications";

/** The start that the window which shows the session gets, to claim the news and keep the others quiet. */
const HEAD_START_MS = 500;

/** Longer than any other window takes to hear the same news. */
const CLAIM_MS = 30_000;

/** Browsers offer both only on HTTPS and on the machine's own address. */
export const canNotify = () => "Notification" in window && "locks" in navigator;

/** Read each time, so that a change in one window holds in all. */
export const notificationsOn = () =>
  canNotify() && Notification.permission === "granted" && localStorage.getItem(SETTING) === "on";

export const setNotifications = (on: boolean) => localStorage.setItem(SETTING, on ? "on" : "off");

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** A question can hold a whole plan or program. */
const shorten = (prompt: string) => prompt.replace(/^(.{200}).+/su, "$1…");

function newsIn(notice: Notice) {
  if (notice.type === "question")
    return { ...notice, key: notice.token, text: `Waiting for you: ${shorten(notice.prompt)}` };
  if (notice.type !== "run_ended" || notice.outcome === "aborted") return null;
  return {
    ...notice,
    key: notice.run,
    text: notice.outcome === "completed" ? "The run has finished." : "The run has failed.",
  };
}

/** Every window hears a notice. The one that gets its lock notifies, unless the user is looking at the session. */
export async function notifyOf(notice: Notice) {
  const news = newsIn(notice);
  if (!news || !notificationsOn()) return;
  const watched =
    !document.hidden && document.hasFocus() && useRoute.getState().sessionId === news.session_id;
  if (!watched) await pause(HEAD_START_MS);
  await navigator.locks.request(`${SETTING}.${news.key}`, { ifAvailable: true }, async (lock) => {
    if (!lock) return;
    if (!watched) {
      const listed = await sessionsApi.list({ ids: [news.session_id] }).catch(() => null);
      const shown = new Notification(listed?.sessions[0]?.name ?? "Quarterdeck", {
        body: news.text,
        tag: news.key,
      });
      shown.onclick = () => {
        window.focus();
        navigate(linkTo(news.session_id, news.tab));
        shown.close();
      };
    }
    await pause(CLAIM_MS);
  });
}
