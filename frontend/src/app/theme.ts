import { create } from "zustand";
import type { Theme } from "../api/generated";
import { chosenTheme, useServer } from "./server";

export const SYSTEM_THEME = "system";

/** Themes being tried out, by whoever shows them. The latest takes the place of the one in settings. */
export const usePreviews = create<{ previews: { name: string }[] }>(() => ({ previews: [] }));

/**
 * Keeps the page in the chosen theme, or else in the system's light or dark. Until they have loaded, the
 * style sheet that index.html links to has the same colours.
 */
export function followTheme() {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  let painted: string | undefined;
  const choose = () => {
    const { themes, settings } = useServer.getState();
    const named = (name?: string) => themes.find((theme) => theme.name === name);
    const wanted = usePreviews.getState().previews.at(-1)?.name ?? chosenTheme();
    const theme = settings ? (named(wanted) ?? named(systemIsDark.matches ? "dark" : "light")) : undefined;
    // The store changes for many other reasons, and painting makes the browser work out every style again.
    const state = JSON.stringify([theme, systemIsDark.matches]);
    if (state === painted) return;
    painted = state;
    if (theme) paint(theme);
    document.documentElement.dataset.scheme = hasDarkBackground() ? "dark" : "light";
  };
  choose();
  useServer.subscribe(choose);
  usePreviews.subscribe(choose);
  systemIsDark.addEventListener("change", choose);
}

let paintedVariables: string[] = [];

function paint({ name, variables }: Theme) {
  const root = document.documentElement;
  for (const variable of paintedVariables) root.style.removeProperty(variable);
  for (const [variable, value] of Object.entries(variables)) root.style.setProperty(variable, value);
  paintedVariables = Object.keys(variables);
  root.dataset.theme = name;
  // Left in place, its optional colours would show through in a theme that has none.
  document.querySelector('link[href$="themes/current.css"]')?.remove();
}

/** Mixing in sRGB makes the browser report any notation as `color(srgb r g b)`. */
function hasDarkBackground(): boolean {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = "color-mix(in srgb, var(--bg-primary), var(--bg-primary))";
  const [red = 1, green = 1, blue = 1] = getComputedStyle(probe).color.split(" ").slice(1).map(parseFloat);
  probe.remove();
  return 0.3 * red + 0.59 * green + 0.11 * blue < 0.5;
}
