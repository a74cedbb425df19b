import * as Tabs from "@radix-ui/react-tabs";
import { useStore } from "zustand";
import { linkTo, navigate } from "../app/route";
import { useOpenSession } from "../log/store";
import { LoadFailure, Loading } from "../ui/Notice";
import { Panes } from "./Panes";
import { TabBar } from "./TabBar";

export function SessionView({ tabId, retry }: { tabId: string; retry: () => void }) {
  const session = useOpenSession();
  const loaded = useStore(session.store, (state) => state.loaded);
  const error = useStore(session.store, (state) => state.error);
  if (error) return <LoadFailure what="this session" message={error} retry={retry} />;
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
