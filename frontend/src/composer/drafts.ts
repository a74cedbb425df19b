import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";

type Drafts = Record<string, string | undefined>;

const storage = {
  getItem: (name: string) => sessionStorage.getItem(name),
  removeItem: (name: string) => sessionStorage.removeItem(name),
  setItem(name: string, value: string) {
    try {
      sessionStorage.setItem(name, value);
    } catch {
      // A draft too large to store can still be edited and sent.
    }
  },
};

/** Unsent text, which outlives a change of tab and a reload. */
const useDrafts = create<Drafts>()(
  persist(() => ({}), { name: "quarterdeck.drafts", storage: createJSONStorage(() => storage) }),
);

export const draftKey = (sessionId: string, tabId: string) => `${sessionId}/${tabId}`;

export const useDraft = (key: string) => useDrafts((drafts) => drafts[key] ?? "");

/** A draft for which being empty differs from not being there. */
export function useKeptDraft(key: string) {
  const text = useDrafts((drafts) => drafts[key]);
  return [text, (next: string | undefined) => useDrafts.setState({ [key]: next })] as const;
}

export function setDraft(key: string, text: string) {
  useDrafts.setState({ [key]: text || undefined });
}

export function extendDraft(key: string, words: string) {
  const text = useDrafts.getState()[key] ?? "";
  setDraft(key, /\S$/.test(text) ? `${text} ${words}` : text + words);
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
  useDrafts.setState((drafts) => ({ [to]: drafts[from], [from]: undefined }));
}
