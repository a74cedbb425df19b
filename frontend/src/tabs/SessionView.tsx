import * as Tabs from "@radix-ui/react-tabs";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { linkTo, navigate } from "../app/route";
import { useOpenSession } from "../log/store";
import { syncSession } from "../log/sync";
import { useSessions } from "../sessions/store";
import { LoadFailure, Loading } from "../ui/Notice";
import { Panes } from "./Panes";
import { TabBar } from "./TabBar";

export function SessionView({ tabId }: { tabId: string }) {
  const session = useOpenSession();
  const loaded = useStore(session.store, (state) => state.loaded);
  const error = useStore(session.store, (state) => state.error);
  const [tries, setTries] = useState(0);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `tries` exists to load again
  useEffect(() => {
    const leaving = new AbortController();
    void syncSession(session, leaving.signal);
    return () => leaving.abort();
  }, [session, tries]);

  // A session that was deleted under this window comes back when it is restored.
  useEffect(
    () =>
      useSessions.subscribe((now, before) => {
        if (now.open && !before.open && session.store.getState().error) setTries((count) => count + 1);
      }),
    [session],
  );

  if (error) return <LoadFailure what="this session" message={error} retry={() => setTries(tries + 1)} />;
  if (!loaded) return <Loading what="the session" />;
  return (
    <Tabs.Root
      className="pane"
      value={tabId}
      activationMode="manual"
      onValueChange={(id) => navigate(linkTo(session.id, id))}
    >
      <TabBar />
      <Panes />
    </Tabs.Root>
  );
}
