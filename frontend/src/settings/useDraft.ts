import { useEffect, useState } from "react";
import type { Settings } from "../api/documents";
import type { SettingProblem } from "../api/generated";
import { messageOf } from "../ui/Toasts";
import { changeSettings, checkSettings } from "./api";
import { merge, type Side } from "./merge";

const CHECK_AFTER_MS = 300;

interface Draft {
  /** The saved settings that the edits began from. */
  base: Settings;
  edited: Settings;
}

export type Outcome =
  { kind: "saving" | "saved" } | { kind: "refused"; message: string } | { kind: "conflict"; keys: string[] };

class Conflict extends Error {
  readonly keys: string[];

  constructor(keys: string[]) {
    super(keys.join(", "));
    this.keys = keys;
  }
}

/** Edits to the settings: checked by the server as they are made, and saved on top of what others saved meanwhile. */
export function useDraft(saved: Settings) {
  const [draft, setDraft] = useState<Draft | null>(null);
  const [problems, setProblems] = useState<SettingProblem[]>([]);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [submitted, setSubmitted] = useState(false);
  /** Counts the times that the values were replaced under the fields, which then must forget their own text. */
  const [generation, setGeneration] = useState(0);

  useEffect(() => {
    if (!draft) return setProblems([]);
    let current = true;
    const timer = setTimeout(async () => {
      // If the check itself fails, saving will say why.
      const found = await checkSettings(draft.edited).catch(() => []);
      if (current) setProblems(found);
    }, CHECK_AFTER_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [draft]);

  function edit(edited: Settings) {
    setDraft({ base: draft?.base ?? saved, edited });
    setOutcome((last) => (last?.kind === "saving" ? last : null));
  }

  function discard() {
    setDraft(null);
    setOutcome(null);
    setSubmitted(false);
    setGeneration(generation + 1);
  }

  /** Returns the problems that stood in the way. Without a winner, a value that both sides changed stops it. */
  async function save(winner?: Side): Promise<SettingProblem[]> {
    if (!draft || outcome?.kind === "saving") return [];
    const agreed = winner && outcome?.kind === "conflict" ? outcome.keys : [];
    setOutcome({ kind: "saving" });
    setSubmitted(true);
    try {
      await changeSettings((theirs) => {
        const { merged, conflicts } = merge(draft.base, draft.edited, theirs, winner ?? "mine");
        if (conflicts.some((key) => !agreed.includes(key))) throw new Conflict(conflicts);
        return merged;
      });
      // What was typed during the save stays, as an edit of what was sent.
      setDraft((now) => (now && now !== draft ? { base: draft.edited, edited: now.edited } : null));
      setOutcome({ kind: "saved" });
      setSubmitted(false);
      return [];
    } catch (error) {
      if (error instanceof Conflict) {
        setOutcome({ kind: "conflict", keys: error.keys });
        return [];
      }
      const found = await checkSettings(draft.edited).catch(() => []);
      setProblems(found);
      setOutcome({ kind: "refused", message: messageOf(error) });
      return found;
    }
  }

  const settings = draft?.edited ?? saved;
  return { settings, dirty: draft !== null, problems, submitted, outcome, generation, edit, discard, save };
}
