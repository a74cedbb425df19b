import { create } from "zustand";
import { persist } from "zustand/middleware";
import { features, isOffered } from "../app/features";
import { showPanel } from "../app/layout";
import { guardUnsaved } from "../app/unsaved";

export const libraryPages = () =>
  features
    .flatMap((feature) => feature.library ?? [])
    .filter(isOffered)
    .sort((a, b) => a.order - b.order);

export const useLibrary = create(persist(() => ({ title: "" }), { name: "quarterdeck.library" }));

export function showLibrary(title: string) {
  if (title === useLibrary.getState().title) showPanel("library");
  else
    guardUnsaved(() => {
      useLibrary.setState({ title });
      showPanel("library");
    });
}
