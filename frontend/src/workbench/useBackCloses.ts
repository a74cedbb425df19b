import { useEffect, useEffectEvent, useState } from "react";
import { keepBackEntry, noteStep } from "../app/backEntry";
import { linkOf, navigate, useRoute } from "../app/route";

/** While `covered`, the browser's Back calls `close` and goes nowhere. */
export function useBackCloses(covered: boolean, close: () => void) {
  const [steps, setSteps] = useState(0);
  const onStep = useEffectEvent(() => {
    if (noteStep(linkOf(useRoute.getState()))) close();
    setSteps((count) => count + 1);
  });

  useEffect(() => {
    const listener = () => onStep();
    addEventListener("popstate", listener);
    addEventListener("click", followLink);
    return () => {
      removeEventListener("popstate", listener);
      removeEventListener("click", followLink);
    };
  }, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a step can leave the cover on, as over unsaved work
  useEffect(() => {
    // Not at once: the click that closes the drawer may be about to follow a link.
    const timer = setTimeout(() => keepBackEntry(covered));
    return () => clearTimeout(timer);
  }, [covered, steps]);
}

/** Left to the browser, a link would bury the cover's entry in the history. */
function followLink(event: MouseEvent) {
  const { target, defaultPrevented, ctrlKey, metaKey, shiftKey, altKey } = event;
  const link = target instanceof Element && target.closest("a[href^='#/']")?.getAttribute("href");
  if (!link || defaultPrevented || ctrlKey || metaKey || shiftKey || altKey) return;
  event.preventDefault();
  navigate(link);
}
