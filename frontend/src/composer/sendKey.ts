import { create } from "zustand";
import { persist } from "zustand/middleware";

interface Preference {
  key: "Enter" | "Mod+Enter";
}

export const useSendKey = create<Preference>()(
  persist((): Preference => ({ key: "Enter" }), { name: "quarterdeck.sendKey" }),
);
