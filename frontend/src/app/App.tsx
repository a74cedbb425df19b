import { useEffect, useMemo } from "react";
import { Viewer } from "../figures/Viewer";
import { openSession, SessionContext } from "../log/store";
import { Home } from "../sessions/Home";
import { SessionView } from "../sessions/SessionView";
import { Sidebar } from "../sessions/Sidebar";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { LoadFailure, Loading } from "../ui/Notice";
import { Toasts } from "../ui/Toasts";
import { Banners } from "./Banners";
import { features } from "./features";
import { followNotices } from "./notices";
import { useRoute } from "./route";
import { SidePanel } from "./SidePanel";
import { loadServer, useServer } from "./server";
import { TopBar } from "./TopBar";
import { UnsavedDialog } from "./unsaved";
import "./app.css";

export function App() {
  const ready = useServer((server) => server.status !== null);
  const error = useServer((server) => server.error);
  useEffect(() => {
    const closing = new AbortController();
    void loadServer();
    followNotices(closing.signal);
    return () => closing.abort();
  }, []);

  if (ready) return <Workbench />;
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

function Workbench() {
  const { sessionId, tabId } = useRoute();
  const session = useMemo(() => (sessionId ? openSession(sessionId) : null), [sessionId]);
  return (
    <SessionContext value={session}>
      <div className="app">
        <Sidebar />
        <main className="stage">
          <TopBar />
          <Banners />
          <ErrorBoundary key={sessionId} what="this session">
            {session ? <SessionView tabId={tabId} /> : <Home />}
          </ErrorBoundary>
        </main>
        <SidePanel />
      </div>
      {session && <Viewer key={session.id} />}
      {Object.entries(features).map(([name, { Overlay }]) => Overlay && <Overlay key={name} />)}
      <UnsavedDialog />
      <Toasts />
    </SessionContext>
  );
}
