import { type KeyboardEvent, useLayoutEffect, useRef } from "react";
import { focusHolder, returnFocus } from "../ui/focus";

/**
 * Props for a region that opens and closes: it takes the focus when `shown` changes to something, gives it back
 * on closing, and closes on Escape. One that is open when the page loads leaves the focus alone.
 */
export function useSheet(shown: string | null, close: () => void) {
  const ref = useRef<HTMLDivElement>(null);
  const opener = useRef<Element | null>(null);
  const before = useRef(shown);
  useLayoutEffect(() => {
    if (shown === before.current) return;
    before.current = shown;
    if (!shown) {
      // The page behind stops being inert in this same update.
      queueMicrotask(() => returnFocus(opener.current));
    } else if (!ref.current?.contains(document.activeElement)) {
      opener.current = focusHolder();
      ref.current?.focus();
    }
  }, [shown]);

  function onKeyDown({ key, defaultPrevented, target }: KeyboardEvent) {
    if (key !== "Escape" || !shown || defaultPrevented || !(target instanceof Element)) return;
    // React also brings here the keys of dialogs and menus that the region has opened.
    if (ref.current?.contains(target) && !target.matches("input, textarea, select")) close();
  }
  return { ref, tabIndex: -1, onKeyDown };
}
