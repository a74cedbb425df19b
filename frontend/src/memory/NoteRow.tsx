import { Pencil, Trash2 } from "lucide-react";
import { useState } from "react";
import { linkTo } from "../app/route";
import { IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { formatMoment, formatRecent } from "../ui/format";
import { memoryApi, type Note } from "./api";
import { NoteForm } from "./NoteForm";

export function NoteRow({ profile, note, inPrompt }: { profile: string; note: Note; inPrompt: boolean }) {
  const [step, setStep] = useState<"edit" | "delete" | null>(null);
  const { id, text, source, created_at, edited_at } = note;
  const close = () => setStep(null);

  if (step === "edit")
    return (
      <li className="padded">
        <NoteForm
          label="Note"
          verb="Save"
          original={text}
          onSave={(edited) => memoryApi.edit(profile, id, edited).then(close)}
          onCancel={close}
        />
      </li>
    );
  return (
    <li className="row list-row note">
      <div className="grow stack">
        <p dir="auto">{text}</p>
        <p className="meta">
          {source ? (
            <>
              From <a href={linkTo(source.session_id, source.tab)}>{source.session_name}</a>
            </>
          ) : (
            "Added by you"
          )}
          {" · "}
          <time dateTime={created_at} title={formatMoment(created_at)}>
            {formatRecent(created_at)}
          </time>
          {edited_at && ` · Edited ${formatRecent(edited_at)}`}
          {!inPrompt && " · Too old to fit in the prompt; agents can search for it"}
        </p>
      </div>
      <IconButton icon={Pencil} label="Edit note" onClick={() => setStep("edit")} />
      <IconButton icon={Trash2} label="Delete note" onClick={() => setStep("delete")} />
      {step === "delete" && (
        <FormDialog
          title="Delete this note?"
          description={text}
          verb="Delete"
          destructive
          onSubmit={() => memoryApi.delete(profile, id)}
          onClose={close}
        />
      )}
    </li>
  );
}
