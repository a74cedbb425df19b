import { createContext, type ReactNode } from "react";

/** Draws links and images whose target is no web address. Null means that the target names nothing to show. */
export interface LocalTargets {
  link(target: string, label: ReactNode): ReactNode | null;
  image(target: string, description: string, unshown: ReactNode): ReactNode | null;
}

export const LocalTargetsContext = createContext<LocalTargets | null>(null);
