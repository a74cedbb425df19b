import type { Block, TabLog } from "../log/model";

/** The blocks that are on the page, named by seq, as older ones joining the log shift all positions. */
export interface Range {
  /** Null stands for the newest `OPENING` blocks. */
  first: number | null;
  /** Null leaves the range open to blocks that are still to come. */
  last: number | null;
}

export const NEWEST: Range = { first: null, last: null };
export const STEP = 30;
const OPENING = 45;
/** Up to this many blocks stay on the page even when far out of sight, where the browser's search finds them. */
const KEPT = 120;
const MOST = 300;

export interface Bounds {
  start: number;
  end: number;
}

/** A block that a retry has voided is stood in for by its neighbour. */
function positionOf(blocks: Block[], seq: number): number {
  const exact = blocks.findLastIndex((block) => block.seq === seq);
  return exact >= 0
    ? exact
    : Math.max(
        0,
        blocks.findLastIndex((block) => block.seq < seq),
      );
}

export function boundsOf(blocks: Block[], { first, last }: Range, following: boolean): Bounds {
  const start = first === null ? Math.max(0, blocks.length - OPENING) : positionOf(blocks, first);
  const end = last === null ? blocks.length : positionOf(blocks, last) + 1;
  // A window that was hidden can get any number of blocks at once.
  return following
    ? { start: Math.max(start, end - MOST), end }
    : { start, end: Math.min(end, start + MOST) };
}

export function rangeOf(blocks: Block[], { start, end }: Bounds): Range {
  return {
    first: blocks[Math.max(0, start)]?.seq ?? null,
    last: end < blocks.length ? (blocks[end - 1]?.seq ?? null) : null,
  };
}

/** What lies beyond one edge of the view. */
export interface Beyond {
  /** The blocks on the page are about to run out. */
  short: boolean;
  /** How many of them are far out of sight. */
  far: number;
}

/** Adds blocks where they are about to run out, and drops distant ones. */
export function slide({ start, end }: Bounds, total: number, above: Beyond, below: Beyond): Bounds {
  const spare = end - start > KEPT;
  return {
    start: above.short ? Math.max(0, start - STEP) : start + (spare ? above.far : 0),
    end: below.short ? Math.min(total, end + STEP) : end - (spare ? below.far : 0),
  };
}

/** The position of the block that shows the event `seq`, or of the nearest before it. */
export function positionShowing({ blocks, calls }: TabLog, seq: number): number {
  const call = calls.find((candidate) => candidate.seq === seq);
  // A model call begins before anything of it is shown.
  const ofCall = call
    ? blocks.findIndex((block) => block.seq > seq && block.kind !== "user" && block.run === call.run)
    : -1;
  if (ofCall >= 0) return ofCall;
  let [nearest, nearestSeq] = [0, 0];
  blocks.forEach((block, position) => {
    for (const part of block.kind === "action" ? [block, ...block.steps] : [block]) {
      if (part.seq <= seq && part.seq > nearestSeq) [nearest, nearestSeq] = [position, part.seq];
    }
  });
  return nearest;
}
