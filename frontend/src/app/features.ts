import type { Command, CommandContext, Feature } from "./contributions";

export const features = Object.values(
  import.meta.glob<Feature>("../*/feature.ts", { eager: true, import: "feature" }),
);

export const panels = features.flatMap((feature) => feature.panels ?? []).sort((a, b) => a.order - b.order);

export function commandsFor(context: CommandContext): Command[] {
  return features.flatMap((feature) => feature.commands?.(context) ?? []);
}
