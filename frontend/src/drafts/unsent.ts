import { create } from "zustand";

/** Nothing else removes what was left in a session that has since been deleted. */
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/**
 * Values that outlive the window, and that all windows share. Each has an entry of its own in the browser's storage,
 * so that a window never writes over what another one changed under a different key.
 */
export function unsentStore<T>(name: string) {
  const prefix = `${name}/`;
  const useValues = create<Record<string, T | undefined>>(() => ({}));

  function load(entry: string | null) {
    if (!entry?.startsWith(prefix)) return;
    useValues.setState({ [entry.slice(prefix.length)]: read<T>(entry) });
  }

  function keep(key: string, value: T | undefined) {
    useValues.setState({ [key]: value });
    try {
      if (value === undefined) localStorage.removeItem(prefix + key);
      else localStorage.setItem(prefix + key, JSON.stringify({ value, at: Date.now() }));
    } catch {
      // What is too large to store can still be edited and sent.
    }
  }

  try {
    Object.keys(localStorage).forEach(load);
    for (const [key, value] of Object.entries(useValues.getState()))
      if (value === undefined) keep(key, value);
  } catch {
    // The browser forbids storage, so values last as long as the page.
  }
  addEventListener("storage", ({ key }) => load(key));
  return [useValues, keep] as const;
}

function read<T>(entry: string): T | undefined {
  try {
    const { value, at } = JSON.parse(localStorage.getItem(entry) ?? "{}");
    return Date.now() - at < KEPT_MS ? value : undefined;
  } catch {
    return undefined;
  }
}
