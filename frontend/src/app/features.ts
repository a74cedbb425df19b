import type { Command, CommandContext, Feature, PanelSpec } from "./contributions";
import { isAdministrator } from "./server";

export const features: Feature[] = [];
export const panels: PanelSpec[] = [];

/** Called once, before the first render. Features are handed in, so that they can import this file. */
export function installFeatures(found: Feature[]) {
  features.push(...found);
  panels.push(...found.flatMap((feature) => feature.panels ?? []).sort((a, b) => a.order - b.order));
}

/** Whether the user is offered this command or page. */
export const isOffered = ({ forAdministrators }: { forAdministrators?: boolean }) =>
  !forAdministrators || isAdministrator();

export function commandsFor(context: CommandContext): Command[] {
  return features.flatMap((feature) => feature.commands?.(context) ?? []).filter(isOffered);
}
