import { useEffect, useRef } from "react";
import { features } from "../app/features";
import { showSidebar, uncoverStage, useLayout, useNarrow } from "../app/layout";
import { useRoute } from "../app/route";
import { loadServer, useServer } from "../app/server";
import { UnsavedDialog } from "../app/unsaved";
import { Viewer } from "../figures/Viewer";
import { SessionContext } from "../log/store";
import { CommandCenter } from "../palette/CommandCenter";
import { Home } from "../tabs/Home";
import { SessionView } from "../tabs/SessionView";
import { useFollowedSession } from "../tabs/useFollowedSession";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { focusComposer } from "../ui/focus";
import { LoadFailure, Loading } from "../ui/Notice";
import { Toasts } from "../ui/Toasts";
import { Banners } from "./Banners";
import { Commands } from "./Commands";
import { followNotices } from "./followNotices";
import { SidebarFrame } from "./SidebarFrame";
import { SidePanel, useOpenPanel } from "./SidePanel";
import { TopBar } from "./TopBar";
import { useBackCloses } from "./useBackCloses";
import "./workbench.css";

export function App() {
  const ready = useServer((server) => server.status !== null);
  const error = useServer((server) => server.error);
  // Here, so that a session loads alongside all that the workbench waits for.
  const { session, retry } = useFollowedSession();
  useEffect(() => {
    const closing = new AbortController();
    followNotices(closing.signal);
    return () => closing.abort();
  }, []);

  if (ready) return <Workbench session={session} retry={retry} />;
  return (
    <main className="app">
      {error ? (
        <LoadFailure what="Quarterdeck" message={error} retry={loadServer} />
      ) : (
        <Loading what="Quarterdeck" />
      )}
    </main>
  );
}

function Workbench({ session, retry }: ReturnType<typeof useFollowedSession>) {
  const { sessionId, tabId } = useRoute();
  const narrow = useNarrow();
  const underDrawer = useLayout((layout) => layout.drawerOpen) && narrow;
  const underPanel = useOpenPanel() !== undefined && narrow;
  useBackCloses(underDrawer || underPanel, () => (underDrawer ? showSidebar(false) : uncoverStage()));
  useUncoverOnMove(`${sessionId}/${tabId}`);
  return (
    <SessionContext value={session}>
      <Commands>
        <div className="app">
          <button
            type="button"
            className="button primary skip-link"
            inert={underDrawer || underPanel}
            onClick={focusComposer}
          >
            Skip to the message box
          </button>
          <SidebarFrame covered={underPanel && !underDrawer} />
          <main className="stage" tabIndex={-1} inert={underDrawer || underPanel}>
            <TopBar />
            <Banners />
            <ErrorBoundary key={sessionId} what="this session">
              {session ? <SessionView tabId={tabId} retry={retry} /> : <Home />}
            </ErrorBoundary>
          </main>
          <SidePanel covered={underDrawer} />
        </div>
        {session && <Viewer key={session.id} />}
        {Object.entries(features).map(([name, { Overlay }]) => Overlay && <Overlay key={name} />)}
        <CommandCenter />
        <UnsavedDialog />
        <Toasts />
      </Commands>
    </SessionContext>
  );
}

/** Going somewhere shows it. A panel that was open before a reload stays. */
function useUncoverOnMove(place: string) {
  const before = useRef(place);
  useEffect(() => {
    if (before.current !== place) uncoverStage();
    before.current = place;
  }, [place]);
}
