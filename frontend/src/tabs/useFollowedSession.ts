import { useEffect, useMemo, useState } from "react";
import { useRoute } from "../app/route";
import { openSession } from "../log/store";
import { syncSession } from "../log/sync";
import { useSessions } from "../sessions/store";

/** The session that the address names, loaded and kept current. */
export function useFollowedSession() {
  const id = useRoute((route) => route.sessionId);
  const session = useMemo(() => (id ? openSession(id) : null), [id]);
  const [tries, setTries] = useState(0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `tries` exists to load again
  useEffect(() => {
    if (!session) return;
    const leaving = new AbortController();
    void syncSession(session, leaving.signal);
    return () => leaving.abort();
  }, [session, tries]);
  // A session that was deleted under this window comes back when it is restored.
  useEffect(
    () =>
      useSessions.subscribe((now, before) => {
        if (now.open && !before.open && session?.store.getState().error) setTries((count) => count + 1);
      }),
    [session],
  );
  return { session, retry: () => setTries(tries + 1) };
}
