import type { Beyond } from "./range";

/** In heights of the view. The gap between the two keeps a block from being added and dropped in turn. */
const NEAR = 1;
const FAR = 3;
const FLASH_MS = 1800;

/** The elements of the blocks on the page, in order. */
export const rowsIn = (view: HTMLElement) => [...view.querySelectorAll<HTMLElement>(":scope > * > .block")];

export function lookAround(view: HTMLElement): { above: Beyond; below: Beyond } {
  const { top, bottom, height } = view.getBoundingClientRect();
  // A block that shows nothing has no place of its own.
  const boxes = rowsIn(view).map((row) => row.getBoundingClientRect());
  const firstFarBelow = boxes.findIndex((box) => box.height > 0 && box.top > bottom + FAR * height);
  return {
    above: {
      short: view.scrollTop < NEAR * height,
      far: boxes.findLastIndex((box) => box.height > 0 && box.bottom < top - FAR * height) + 1,
    },
    below: {
      short: distanceToEnd(view) < NEAR * height,
      far: firstFarBelow < 0 ? 0 : boxes.length - firstFarBelow,
    },
  };
}

export const distanceToEnd = (view: HTMLElement) => view.scrollHeight - view.scrollTop - view.clientHeight;

/** Keeps what is being read in place through a change. Browsers do not at the very top, and some never do. */
export function holdingPosition(view: HTMLElement, change: () => void) {
  const { top } = view.getBoundingClientRect();
  const anchor = rowsIn(view).find((row) => row.getBoundingClientRect().bottom > top);
  const before = anchor?.getBoundingClientRect().top ?? 0;
  change();
  const moved = anchor?.isConnected ? anchor.getBoundingClientRect().top - before : 0;
  if (Math.abs(moved) >= 1) view.scrollTop += moved;
}

export function showAndFlash(view: HTMLElement, row: HTMLElement) {
  view.scrollTop +=
    row.getBoundingClientRect().top - view.getBoundingClientRect().top - view.clientHeight / 4;
  const tint = "color-mix(in srgb, var(--theme-accent) 22%, transparent)";
  const lit = { backgroundColor: tint, boxShadow: `0 0 0 6px ${tint}` };
  row.animate(
    [
      { ...lit, offset: 0 },
      { ...lit, offset: 0.5 },
    ],
    FLASH_MS,
  );
}
