import { useState } from "react";
import type { FolderEntry } from "../api/generated";
import { detachEverywhere } from "../drafts/attachments";
import { useOpenSession } from "../log/store";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { filesApi } from "./api";
import { baseName, parentOf, within } from "./paths";

export type Question =
  | { action: "create"; kind: "file" | "folder"; folder: string }
  | { action: "move" | "delete"; path: string; entry: FolderEntry };

interface EntryDialogProps {
  question: Question;
  /** Gets the path that should be selected now. */
  onDone: (path: string) => void;
  onClose: () => void;
}

/** As the server spells it, without doubled or trailing slashes. */
const tidy = (path: string) =>
  path
    .trim()
    .split("/")
    .filter((name, index) => name !== "." && (name !== "" || index === 0))
    .join("/");

export function EntryDialog({ question, onDone, onClose }: EntryDialogProps) {
  const { id } = useOpenSession();
  const [typed, setTyped] = useState(question.action === "move" ? question.path : "");

  if (question.action === "create") {
    const { kind, folder } = question;
    const path = within(folder, tidy(typed));
    return (
      <FormDialog
        title={`New ${kind}`}
        description={folder ? `It is made in ${folder}.` : "It is made at the top of the folder."}
        verb="Create"
        onSubmit={() => filesApi.create(id, path, kind).then(() => onDone(path))}
        onClose={onClose}
      >
        <TextField label="Name" required autoFocus value={typed} onChange={setTyped} />
      </FormDialog>
    );
  }

  const { path, entry } = question;
  function finish(next: string) {
    if (next !== path) detachEverywhere(id, path);
    onDone(next);
  }
  if (question.action === "move") {
    const start = path.length - baseName(path).length;
    const dot = path.lastIndexOf(".");
    return (
      <FormDialog
        title="Rename or move"
        description="Change the folders in the path to move it. Missing folders are made."
        verb="Rename"
        onSubmit={() => filesApi.move(id, path, tidy(typed)).then(() => finish(tidy(typed)))}
        onClose={onClose}
      >
        <TextField
          label="Path"
          required
          autoFocus
          value={typed}
          onChange={setTyped}
          onFocus={({ target }) =>
            typed === path && target.setSelectionRange(start, dot > start ? dot : path.length)
          }
        />
      </FormDialog>
    );
  }
  return (
    <FormDialog
      title={`Delete this ${entry.kind === "other" ? "file" : entry.kind}?`}
      description={`${path}${entry.kind === "folder" ? " and everything in it" : ""} will be deleted. This cannot be undone.`}
      verb="Delete"
      destructive
      onSubmit={() => filesApi.remove(id, path).then(() => finish(parentOf(path)))}
      onClose={onClose}
    />
  );
}
