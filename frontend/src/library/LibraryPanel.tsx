import * as Tabs from "@radix-ui/react-tabs";
import { Suspense } from "react";
import { Loading } from "../ui/Notice";
import { libraryPages, showLibrary, useLibrary } from "./pages";
import "./library.css";

export function LibraryPanel() {
  const pages = libraryPages();
  const chosen = useLibrary((library) => library.title);
  const shown = pages.find((page) => page.title === chosen) ?? pages[0];
  return (
    // Manual, so that passing over a tab with the arrow keys does not ask about unsaved work.
    <Tabs.Root className="library" value={shown?.title} onValueChange={showLibrary} activationMode="manual">
      <Tabs.List className="segments" aria-label="Parts of the library">
        {pages.map(({ title }) => (
          <Tabs.Trigger key={title} value={title}>
            {title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {pages.map(({ title, Content }) => (
        <Tabs.Content key={title} value={title} className="library-page">
          <Suspense fallback={<Loading what={title.toLowerCase()} />}>
            <Content />
          </Suspense>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
