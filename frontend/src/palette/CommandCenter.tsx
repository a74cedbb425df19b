import * as Radix from "@radix-ui/react-dialog";
import { lazy, Suspense, useEffect, useEffectEvent, useRef, useState } from "react";
import { runCommand, useCommands } from "../app/commands";
import type { Command } from "../app/contributions";
import { closeOverlay, useOverlay } from "../app/palette";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { focusHolder, returnFocus } from "../ui/focus";
import { matches } from "../ui/shortcuts";
import "./palette.css";

const Palette = lazy(async () => ({ default: (await import("./Palette")).Palette }));
const Help = lazy(async () => ({ default: (await import("./Help")).Help }));

/** Runs commands by their shortcuts, and holds the palette and the help. */
export function CommandCenter() {
  const shown = useOverlay((overlay) => overlay.shown);
  const commands = useCommands();
  const press = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.ctrlKey || event.metaKey || event.altKey;
    if (!modified || event.defaultPrevented || event.isComposing) return;
    const command = commands().find(({ shortcut }) => shortcut && matches(shortcut, event));
    if (!command) return;
    event.preventDefault();
    // A command would act on the page behind a dialog, unseen.
    if (!event.repeat && !document.querySelector("[role=dialog]")) void runCommand(command);
  });
  useEffect(() => {
    const listen = (event: KeyboardEvent) => press(event);
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, []);

  if (!shown) return null;
  if (shown.kind === "palette") return <PaletteDialog only={shown.only} />;
  return (
    <ErrorBoundary what="the help">
      <Suspense>
        <Help />
      </Suspense>
    </ErrorBoundary>
  );
}

function PaletteDialog({ only }: { only?: Command[] }) {
  const [query, setQuery] = useState("");
  const [opener] = useState(focusHolder);
  const chosen = useRef<Command>(null);
  const label = only?.[0]?.group ?? "Search commands, tabs and sessions";

  // The command runs once the focus is back, so that it is free to move it.
  function closed(event: Event) {
    event.preventDefault();
    returnFocus(opener);
    if (chosen.current) void runCommand(chosen.current);
  }

  function choose(command: Command) {
    chosen.current = command;
    closeOverlay();
  }

  // Keeps what is typed while the palette's code is on its way.
  const standby = (
    <input
      className="palette-input"
      aria-label={label}
      placeholder={label}
      value={query}
      onChange={(event) => setQuery(event.target.value)}
    />
  );
  return (
    <Radix.Root open onOpenChange={closeOverlay}>
      <Radix.Portal>
        <Radix.Overlay className="overlay palette-overlay">
          <Radix.Content className="dialog palette" aria-describedby={undefined} onCloseAutoFocus={closed}>
            <Radix.Title className="visually-hidden">Command palette</Radix.Title>
            <ErrorBoundary what="the palette">
              <Suspense fallback={standby}>
                <Palette label={label} only={only} query={query} onQuery={setQuery} onChoose={choose} />
              </Suspense>
            </ErrorBoundary>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
