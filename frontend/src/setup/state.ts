import { create } from "zustand";
import { persist } from "zustand/middleware";
import { HOME, navigate } from "../app/route";

interface Setup {
  /** Shown whether or not a model is set up. */
  open: boolean;
  skipped: boolean;
}

export const useSetup = create<Setup>()(
  persist((): Setup => ({ open: false, skipped: false }), {
    name: "quarterdeck.setup",
    partialize: ({ skipped }) => ({ skipped }),
  }),
);

export function openWizard() {
  useSetup.setState({ open: true, skipped: false });
  navigate(HOME);
}

export function closeWizard() {
  useSetup.setState({ open: false });
}
