import { create } from "zustand";
import type { Notice } from "../api/generated";

type Topic = Notice["type"] | "connection";

const useCounts = create<Partial<Record<Topic, number>>>(() => ({}));

export function countNotices(topics: Topic[]) {
  useCounts.setState((counts) =>
    Object.fromEntries(topics.map((topic) => [topic, (counts[topic] ?? 0) + 1])),
  );
}

/**
 * A revision for a panel that keeps its data only while it is open. It rises with each batch of notices that has one
 * of these types, and with each new connection, as notices have no replay.
 */
export function useNoticeCount(...types: Notice["type"][]): number {
  return useCounts((counts) =>
    types.reduce((sum, type) => sum + (counts[type] ?? 0), counts.connection ?? 0),
  );
}
