import { createContext, use, useEffect } from "react";
import { create } from "zustand";
import { FormDialog } from "../ui/Dialog";

interface Work {
  what: string;
  outlivesSession: boolean;
}

const unsaved = new Set<Work>();
const useQuestion = create<{ asked: { lost: Work[]; proceed: () => void } | null }>(() => ({ asked: null }));

/** True inside a panel that stays as it is when another session opens. */
export const OutlivesSession = createContext(false);

/**
 * While `dirty`, leaving the panel, its session or the page asks first.
 * `what` completes "Your changes to … are not saved".
 */
export function useUnsavedWork(dirty: boolean, what: string) {
  const outlivesSession = use(OutlivesSession);
  useEffect(() => {
    if (!dirty) return;
    const work = { what, outlivesSession };
    const warn = (event: BeforeUnloadEvent) => event.preventDefault();
    unsaved.add(work);
    addEventListener("beforeunload", warn);
    return () => {
      unsaved.delete(work);
      removeEventListener("beforeunload", warn);
    };
  }, [dirty, what, outlivesSession]);
}

/** Calls `proceed` at once if leaving loses nothing, and otherwise when the user has agreed. */
export function guardUnsaved(proceed: () => void, leaving: "panel" | "session" = "panel") {
  const lost = [...unsaved].filter((work) => leaving === "panel" || !work.outlivesSession);
  if (lost.length === 0) proceed();
  else useQuestion.setState({ asked: { lost, proceed } });
}

export function UnsavedDialog() {
  const asked = useQuestion((question) => question.asked);
  if (!asked) return null;
  const what = new Intl.ListFormat("en").format(new Set(asked.lost.map((work) => work.what)));
  return (
    <FormDialog
      title="Discard unsaved changes?"
      description={`Your changes to ${what} are not saved.`}
      verb="Discard"
      destructive
      onSubmit={async () => asked.proceed()}
      onClose={() => useQuestion.setState({ asked: null })}
    />
  );
}
