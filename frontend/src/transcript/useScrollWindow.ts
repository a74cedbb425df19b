import { useCallback, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Block } from "../log/model";
import { boundsOf, NEWEST, rangeOf, STEP, slide } from "./range";
import { distanceToEnd, holdingPosition, lookAround, rowsIn, showAndFlash } from "./rows";

const NEAR_END_PX = 24;

/**
 * Keeps only the blocks around the view on the page. They stay in the normal flow, so no height is ever guessed.
 * The view follows the end as content grows, until the user scrolls up or opens something to read it.
 */
export function useScrollWindow(blocks: Block[], onReachOldest: () => void) {
  const viewport = useRef<HTMLElement>(null);
  const following = useRef(true);
  const lastTop = useRef(0);
  const [away, setAway] = useState(false);
  const [range, setRange] = useState(NEWEST);
  const bounds = boundsOf(blocks, range, !away);

  const follow = useCallback((on: boolean) => {
    following.current = on;
    setAway(!on);
  }, []);

  const jumpToEnd = useCallback(() => {
    const wasAway = !following.current;
    follow(true);
    setRange((now) => (wasAway && now.last !== null ? NEWEST : now));
    viewport.current?.scrollTo({ top: viewport.current.scrollHeight });
  }, [follow]);

  /** Must not be called while React draws. */
  const show = (position: number) => {
    flushSync(() => {
      follow(false);
      setRange(rangeOf(blocks, { start: position - STEP, end: position + STEP }));
    });
    const view = viewport.current;
    if (!view) return;
    const rows = rowsIn(view);
    const at = Math.min(position, STEP);
    const isShown = (row: HTMLElement) => row.offsetHeight > 0;
    const row = rows.slice(at).find(isShown) ?? rows.findLast(isShown);
    if (row) showAndFlash(view, row);
    lastTop.current = view.scrollTop;
  };

  const noteMovement = useEffectEvent((view: HTMLElement) => {
    // Growth also puts the end out of sight, so only a move upwards counts as leaving.
    if (distanceToEnd(view) < NEAR_END_PX && bounds.end === blocks.length) follow(true);
    else if (view.scrollTop < lastTop.current) follow(false);
    lastTop.current = view.scrollTop;
  });

  const moveWindow = useEffectEvent((view: HTMLElement) => {
    if (view.clientHeight === 0) return;
    const { above, below } = lookAround(view);
    if (above.short && bounds.start === 0) onReachOldest();
    const next = rangeOf(
      blocks,
      slide(bounds, blocks.length, above, following.current ? { short: true, far: 0 } : below),
    );
    if (next.first === range.first && next.last === range.last) return;
    holdingPosition(view, () => flushSync(() => setRange(next)));
    if (following.current) view.scrollTop = view.scrollHeight;
    lastTop.current = view.scrollTop;
  });

  useLayoutEffect(() => {
    const view = viewport.current;
    if (!view?.firstElementChild) return;
    let frame = 0;
    const moveSoon = () => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => moveWindow(view));
    };
    const noteScroll = () => {
      noteMovement(view);
      moveSoon();
    };
    const noteClick = ({ target }: MouseEvent) => {
      if (target instanceof Element && target.closest("[aria-expanded]")) following.current = false;
    };
    const resizes = new ResizeObserver(() => {
      noteScroll();
      if (following.current) view.scrollTop = view.scrollHeight;
      else setAway(true);
      lastTop.current = view.scrollTop;
    });
    resizes.observe(view);
    resizes.observe(view.firstElementChild);
    view.addEventListener("scroll", noteScroll);
    view.addEventListener("click", noteClick);
    return () => {
      cancelAnimationFrame(frame);
      resizes.disconnect();
      view.removeEventListener("scroll", noteScroll);
      view.removeEventListener("click", noteClick);
    };
  }, []);

  // Older blocks join the log outside the range, where nothing scrolls or changes size.
  const oldest = blocks[0]?.seq;
  useEffect(() => {
    if (oldest === undefined) return;
    const frame = requestAnimationFrame(() => viewport.current && moveWindow(viewport.current));
    return () => cancelAnimationFrame(frame);
  }, [oldest]);

  return { viewport, bounds, away, jumpToEnd, show };
}
