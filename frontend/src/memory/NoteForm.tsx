import { useState } from "react";
import { useUnsavedWork } from "../app/unsaved";
import { Button } from "../ui/Button";
import { submitOnEnter } from "../ui/keys";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";

interface NoteFormProps {
  label: string;
  verb: string;
  original?: string;
  onSave: (text: string) => Promise<unknown>;
  onCancel?: () => void;
}

export function NoteForm({ label, verb, original = "", onSave, onCancel }: NoteFormProps) {
  const [text, setText] = useState(original);
  useUnsavedWork(text.trim() !== original, "a note");
  const { submit, busy, error } = useAction(async () => {
    if (!text.trim()) return;
    await onSave(text);
    // What was typed meanwhile is the next note.
    setText((now) => (now === text ? "" : now));
  });
  return (
    <form className="stack grow note-form" onSubmit={submit}>
      <textarea
        className="input"
        dir="auto"
        aria-label={label}
        placeholder="Something that agents should know"
        // biome-ignore lint/a11y/noAutofocus: the form takes the place of the button that opened it
        autoFocus={onCancel !== undefined}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={submitOnEnter}
      />
      {error && <Notice tone="error">{error}</Notice>}
      <div className="actions">
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button type="submit" variant="primary" disabled={busy || !text.trim()}>
          {verb}
        </Button>
      </div>
    </form>
  );
}
