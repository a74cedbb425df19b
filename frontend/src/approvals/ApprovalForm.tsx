import { Ellipsis, OctagonX, Pencil, RefreshCw, ShieldCheck, SkipForward } from "lucide-react";
import { type SyntheticEvent, useState } from "react";
import { api } from "../api/client";
import type { Response, Review } from "../api/generated";
import { submitOnSendKey } from "../app/sendKey";
import { setDraft, useDraft, useKeptDraft } from "../drafts/drafts";
import { Button, IconButton } from "../ui/Button";
import { submitOnControlEnter } from "../ui/keys";
import { Menu, MenuItem, Picker } from "../ui/Menu";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { KINDS } from "./kinds";
import { Subject } from "./Subject";
import "./approvals.css";

interface ApprovalFormProps {
  token: string;
  review: Review;
  /** The tool that a standing permission would cover. */
  permission: string | null;
  /** Leaves the subject out, where it is already in sight. */
  brief?: boolean;
}

/** Edits and notes are drafts of the question, so they are the same on its card and in the inbox. */
export function ApprovalForm({ token, review, permission, brief }: ApprovalFormProps) {
  const kind = KINDS[review.kind];
  const note = useDraft(token);
  const [edited, setEdited] = useKeptDraft(`${token}/edited`);
  const [scope, setScope] = useState("once");
  const [editedHere, setEditedHere] = useState(false);
  const beginEditing = () => {
    setEdited(review.subject);
    setEditedHere(true);
  };
  const editor = edited === undefined ? undefined : kind.edit;
  // An accepted answer ends the run, so no agent is left to read a note.
  const takesNote = !(editor && review.kind === "answer");

  const { submit, busy, error } = useAction(async (response: Response) => {
    await api.respond(token, { message: note.trim() || undefined, ...response });
    setDraft(token, "");
    setEdited(undefined);
  });
  const act = (action: string) => (event: Event | SyntheticEvent) => submit(event, { action });
  const approve = (event: SyntheticEvent) =>
    submit(
      event,
      editor && edited !== review.subject
        ? { action: "modify", scope, [editor.field]: edited }
        : { action: "approve", scope },
    );
  const isFeedback = note.trim() !== "" && !editor;
  const sendFeedback = isFeedback ? act("feedback") : (event: SyntheticEvent) => event.preventDefault();

  return (
    <div className="stack approval-form">
      {review.kind === "code" && review.always_ask ? (
        <Notice tone="warning">{review.title}</Notice>
      ) : (
        <p className="approval-title">{review.title}</p>
      )}
      {editor ? (
        <form className="field" onSubmit={approve}>
          <textarea
            // biome-ignore lint/a11y/noAutofocus: it appears because the user asked to edit
            autoFocus={editedHere}
            className={editor.field === "modified_code" ? "input mono" : "input"}
            aria-label={editor.label}
            spellCheck={editor.field !== "modified_code"}
            value={edited}
            onChange={(event) => setEdited(event.target.value)}
            onKeyDown={submitOnControlEnter}
          />
          {editor.hint && <p className="meta">{editor.hint}</p>}
        </form>
      ) : (
        !brief && <Subject review={review} />
      )}
      {takesNote && (
        <form className="row approval-note" onSubmit={sendFeedback}>
          <textarea
            className="input"
            rows={1}
            aria-label="Feedback"
            placeholder={editor ? "A note for the agent" : "Or tell the agent what to change"}
            value={note}
            onChange={(event) => setDraft(token, event.target.value)}
            onKeyDown={submitOnSendKey}
          />
          {isFeedback && (
            <Button type="submit" disabled={busy}>
              Send feedback
            </Button>
          )}
        </form>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      <div className="actions">
        {permission && (
          <Picker
            label="Allow"
            icon={ShieldCheck}
            choices={scopesFor(permission)}
            value={scope}
            onChange={setScope}
          />
        )}
        <span className="grow" />
        {editor ? (
          <Button onClick={() => setEdited(undefined)}>Discard edits</Button>
        ) : (
          <>
            <Menu trigger={<IconButton icon={Ellipsis} label="Other responses" disabled={busy} />}>
              <MenuItem icon={RefreshCw} onSelect={act("retry")}>
                {kind.retry}
              </MenuItem>
              <MenuItem icon={SkipForward} onSelect={act("skip")}>
                {kind.skip}
              </MenuItem>
            </Menu>
            <Button icon={OctagonX} title="End this agent's run" disabled={busy} onClick={act("reject")}>
              Reject
            </Button>
            {kind.edit && (
              <Button icon={Pencil} onClick={beginEditing}>
                {kind.edit.verb}
              </Button>
            )}
          </>
        )}
        <Button variant="primary" disabled={busy || edited?.trim() === ""} onClick={approve}>
          {editor?.submit ?? kind.approve}
        </Button>
      </div>
    </div>
  );
}

function scopesFor(tool: string) {
  return [
    { value: "once", label: "Just this once" },
    { value: "session", label: "For this session", hint: `No more questions about ${tool} in this session` },
    { value: "always", label: "Always", hint: "Nor in any other. Settings can revoke it" },
  ];
}
