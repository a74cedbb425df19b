import { unsentStore } from "./unsent";

const [useDrafts, keep] = unsentStore<string>("quarterdeck.draft");

export const draftKey = (sessionId: string, tabId: string) => `${sessionId}/${tabId}`;

export const useDraft = (key: string) => useDrafts((drafts) => drafts[key] ?? "");

/** A draft for which being empty differs from not being there. */
export function useKeptDraft(key: string) {
  const text = useDrafts((drafts) => drafts[key]);
  return [text, (next: string | undefined) => keep(key, next)] as const;
}

export function setDraft(key: string, text: string) {
  keep(key, text || undefined);
}

/** Chinese and Japanese are written without spaces. */
const NEEDS_SPACE_AFTER = /[^\s\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]$/u;

export const joinWords = (text: string, words: string) =>
  words && NEEDS_SPACE_AFTER.test(text) ? `${text} ${words}` : text + words;

export function extendDraft(key: string, words: string) {
  setDraft(key, joinWords(useDrafts.getState()[key] ?? "", words));
}

/** Clears a draft that has been used, unless more was typed since. */
export function clearDraft(key: string, used: string) {
  if (useDrafts.getState()[key] === used) setDraft(key, "");
}

/** Puts back text that could not be sent, ahead of anything typed since. */
export function restoreDraft(key: string, text: string) {
  setDraft(key, [text, useDrafts.getState()[key]].filter(Boolean).join("\n"));
}

export function moveDraft(from: string, to: string) {
  keep(to, useDrafts.getState()[from]);
  keep(from, undefined);
}
