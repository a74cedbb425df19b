import { memo } from "react";
import { showSidebar, useNarrow, useSidebarShown } from "../app/layout";
import { focusComposer } from "../ui/focus";
import { Sidebar } from "./Sidebar";
import { useSheet } from "./useSheet";

/** Holds the session list: beside the page and collapsible, or as a drawer on a narrow screen. */
export const SidebarFrame = memo(function SidebarFrame({ covered }: { covered: boolean }) {
  const shown = useSidebarShown();
  const narrow = useNarrow();
  const sheet = useSheet(shown ? "sidebar" : null, () => (narrow ? showSidebar(false) : focusComposer()));
  return (
    <>
      {narrow && shown && (
        <div className="backdrop over-panel" aria-hidden onClick={() => showSidebar(false)} />
      )}
      <div
        className="sidebar-frame"
        hidden={!shown}
        inert={covered}
        {...sheet}
        // A link to what is already open changes no address, and must still close the drawer.
        onClickCapture={({ target }) => {
          if (narrow && target instanceof Element && target.closest("a[href^='#']")) showSidebar(false);
        }}
      >
        <Sidebar />
      </div>
    </>
  );
});
