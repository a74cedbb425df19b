import { create } from "zustand";

/** Rises with each batch of notices and each new connection, for a panel that keeps its data only while it is open. */
export const useNoticeCount = create<number>(() => 0);

export const countNotices = () => useNoticeCount.setState((count) => count + 1);
