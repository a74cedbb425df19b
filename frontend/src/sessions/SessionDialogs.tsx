import { useState } from "react";
import type { Session } from "../api/generated";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { type SessionDialog, showDialog } from "./actions";
import { sessionsApi } from "./api";
import { MoveDialog, ProjectsDialog } from "./ProjectDialogs";
import { changeSession } from "./store";
import { TrashDialog } from "./TrashDialog";
import "./dialogs.css";

const close = () => showDialog(null);

export function SessionDialogs({ dialog }: { dialog: SessionDialog }) {
  switch (dialog.kind) {
    case "rename":
      return <RenameDialog session={dialog.session} />;
    case "move":
      return <MoveDialog session={dialog.session} newProject={dialog.newProject} onClose={close} />;
    case "projects":
      return <ProjectsDialog onClose={close} />;
    case "trash":
      return <TrashDialog onClose={close} />;
    case "clear":
      return (
        <FormDialog
          title="Clear this conversation?"
          description={`Every message, figure and added tab of “${dialog.session.name}” will be erased, and its runs and kernels stopped. Its name and files stay. This cannot be undone.`}
          verb="Clear"
          destructive
          onSubmit={() => sessionsApi.clear(dialog.session.id)}
          onClose={close}
        />
      );
  }
}

function RenameDialog({ session }: { session: Session }) {
  const [name, setName] = useState(session.name);
  return (
    <FormDialog
      title="Rename session"
      description="The name shows in the session list and in the inbox."
      verb="Rename"
      onSubmit={() => changeSession(session.id, { name })}
      onClose={close}
    >
      <TextField
        label="Name"
        required
        autoFocus
        value={name}
        onChange={setName}
        onFocus={(event) => event.target.select()}
      />
    </FormDialog>
  );
}
