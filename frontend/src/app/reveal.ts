import { create } from "zustand";

export interface Spot {
  tabId: string;
  seq: number;
  sessionId?: string;
}

/** The spot that was asked for, until a transcript has shown it. */
export const useWantedSpot = create<{ spot: Spot | null }>(() => ({ spot: null }));

/**
 * Scrolls a tab's transcript to the event `seq` and flashes it, as soon as that tab is on the page. The caller
 * opens the tab, and names the session if it is not yet the open one.
 */
export function reveal(tabId: string, seq: number, sessionId?: string) {
  useWantedSpot.setState({ spot: { tabId, seq, sessionId } });
}
