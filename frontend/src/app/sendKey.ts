import type { KeyboardEvent } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { submitOnControlEnter, submitOnEnter } from "../ui/keys";

interface Preference {
  key: "Enter" | "Mod+Enter";
}

/** A keyboard on the screen has no Shift+Enter, so there Enter starts a line and the button sends. */
const usual = (): Preference => ({
  key: globalThis.matchMedia?.("(pointer: coarse)").matches ? "Mod+Enter" : "Enter",
});

export const useSendKey = create<Preference>()(persist(usual, { name: "quarterdeck.sendKey" }));

/** For every box in which the user writes to an agent. */
export function submitOnSendKey(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (useSendKey.getState().key === "Enter") submitOnEnter(event);
  else submitOnControlEnter(event);
}
