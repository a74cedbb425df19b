import { Check } from "lucide-react";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import type { Side } from "./merge";
import type { Outcome } from "./useDraft";

interface SaveBarProps {
  dirty: boolean;
  outcome: Outcome | null;
  onSave: (winner?: Side) => void;
  onDiscard: () => void;
}

export function SaveBar({ dirty, outcome, onSave, onDiscard }: SaveBarProps) {
  const justSaved = outcome?.kind === "saved" && !dirty;
  const locked = !dirty || outcome?.kind === "saving";
  return (
    <div className="panel-footer stack">
      {outcome?.kind === "refused" && <Notice tone="error">{outcome.message}</Notice>}
      {outcome?.kind === "conflict" && (
        <Notice tone="warning">
          <div className="stack">
            <p>
              Nothing is saved yet: <strong>{outcome.keys.join(", ")}</strong> also changed in another window
              or in the file. Your other edits are saved whichever you keep.
            </p>
            <div className="actions">
              <Button onClick={() => onSave("theirs")}>Keep theirs</Button>
              <Button onClick={() => onSave("mine")}>Keep mine</Button>
            </div>
          </div>
        </Notice>
      )}
      <div className="row">
        <span className="row meta grow" role="status">
          {justSaved && <Check aria-hidden />}
          {justSaved ? "Saved and in use" : dirty && "Unsaved changes"}
        </span>
        <Button disabled={locked} onClick={onDiscard}>
          Discard
        </Button>
        <Button variant="primary" disabled={locked} onClick={() => onSave()}>
          Save
        </Button>
      </div>
    </div>
  );
}
