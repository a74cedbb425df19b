import { useEffect } from "react";
import { create } from "zustand";
import type { ToolList } from "../api/generated";
import { request } from "../api/http";
import { useServer } from "../app/server";
import { messageOf } from "../ui/Toasts";

const LIFE_MS = 10 * 60_000;

interface Tools extends ToolList {
  /** When the list arrived. Null if there is none to rely on, so that the next use asks again. */
  fetchedAt: number | null;
  loading: boolean;
  error: string | null;
}

/** The list of all tools, shared by every page that shows it. Components read it with `useTools`. */
export const useToolStore = create<Tools>(() => ({
  tools: [],
  left_out: [],
  fetchedAt: null,
  loading: false,
  error: null,
}));

let pending: { forced: boolean; done: Promise<void> } | null = null;
let readers = 0;

/** Loads the list unless it is fresh; the old one stays meanwhile. `force` also makes the server look again. */
export function loadTools({ force = false } = {}): Promise<void> {
  if (pending && (pending.forced || !force)) return pending.done;
  const { fetchedAt } = useToolStore.getState();
  if (!force && fetchedAt !== null && Date.now() - fetchedAt < LIFE_MS) return Promise.resolve();

  const done: Promise<void> = request<ToolList>("GET", `/api/tools${force ? "?refresh=true" : ""}`)
    .then(
      (list) => ({ ...list, fetchedAt: list.tools.length ? Date.now() : null, error: null }),
      (error) => ({ fetchedAt: null, error: messageOf(error) }),
    )
    .then((outcome) => {
      // A request that was dropped or overtaken may carry the list from before the change.
      if (pending?.done !== done) return pending?.done;
      pending = null;
      useToolStore.setState({ ...outcome, loading: false });
    });
  pending = { forced: force, done };
  useToolStore.setState({ loading: true });
  return done;
}

/** Forgets that the list is fresh, and loads it again if it is on screen. */
export function dropTools() {
  pending = null;
  useToolStore.setState({ fetchedAt: null, loading: false });
  if (readers > 0) void loadTools();
}

/** The tools, loaded on first use and kept current while the component is shown. */
export function useTools(): Tools {
  useEffect(() => {
    readers++;
    void loadTools();
    return () => {
      readers--;
    };
  }, []);
  return useToolStore();
}

useServer.subscribe((now, before) => {
  if (now.settings !== before.settings || now.agents !== before.agents) dropTools();
});
