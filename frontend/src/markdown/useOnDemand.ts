import { useEffect, useReducer } from "react";

const loaded = new Map<() => Promise<unknown>, unknown>();

/** Loads a library when it is first wanted. Until then, or if that fails, the caller shows the plain source. */
export function useOnDemand<Library>(load: () => Promise<Library>, wanted = true): Library | undefined {
  const [, drawAgain] = useReducer((count: number) => count + 1, 0);
  const library = loaded.get(load) as Library | undefined;
  useEffect(() => {
    if (!wanted || library) return;
    load().then(
      (result) => {
        loaded.set(load, result);
        drawAgain();
      },
      () => {},
    );
  }, [load, wanted, library]);
  return wanted ? library : undefined;
}
