import { useSyncExternalStore } from "react";

const VARIABLES = {
  page: "--bg-card",
  fill: "--bg-tertiary",
  group: "--bg-secondary",
  text: "--text-primary",
  line: "--text-muted",
  border: "--border-primary",
  accent: "--theme-accent",
};

/** The theme's colours, for a picture that cannot read the page's variables. */
export type Palette = { dark: boolean; colours: Record<keyof typeof VARIABLES, string> };

let current: Palette | undefined;
let currentFor = "";

function readPalette(): Palette {
  const root = document.documentElement;
  const theme = `${root.dataset.theme} ${root.dataset.scheme} ${root.style.cssText}`;
  if (current && theme === currentFor) return current;
  const style = getComputedStyle(root);
  const colours = Object.entries(VARIABLES).map(([role, name]) => [role, style.getPropertyValue(name)]);
  const next = { dark: root.dataset.scheme === "dark", colours: Object.fromEntries(colours) };
  // The root's style also holds sizes, whose changes must not draw every diagram again.
  if (!current || JSON.stringify(next) !== JSON.stringify(current)) current = next;
  currentFor = theme;
  return current;
}

function onThemeChange(notify: () => void) {
  const observer = new MutationObserver(notify);
  observer.observe(document.documentElement, { attributeFilter: ["style", "data-theme", "data-scheme"] });
  return () => observer.disconnect();
}

export const usePalette = () => useSyncExternalStore(onThemeChange, readPalette);
