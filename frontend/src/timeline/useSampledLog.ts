import { useEffect, useState } from "react";
import { useOpenSession } from "../log/store";

const SAMPLE_MS = 400;

/** The log and the time, a few times a second: streaming changes the log in every frame, and bars grow with no event. */
export function useSampledLog() {
  const { store } = useOpenSession();
  const [sample, setSample] = useState(() => ({ log: store.getState().log, now: Date.now() }));
  useEffect(() => {
    const timer = setInterval(() => {
      const { log } = store.getState();
      const busy = log.tabs.some((tab) => tab.status !== "idle");
      setSample((last) => (busy || log !== last.log ? { log, now: Date.now() } : last));
    }, SAMPLE_MS);
    return () => clearInterval(timer);
  }, [store]);
  return sample;
}
