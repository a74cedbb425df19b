import { useState } from "react";
import { accountsApi } from "../access/api";
import { NewPasswordFields } from "../access/NewPasswordFields";
import { loadAccess } from "../access/status";
import type { Account } from "../api/generated";
import { FormDialog } from "../ui/Dialog";
import { CheckField, TextField } from "../ui/fields";

interface Ending {
  onDone: () => void;
  onClose: () => void;
}

type AboutUser = Ending & { user: Account };

export function NewUserDialog({ onDone, onClose }: Ending) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const [administrator, setAdministrator] = useState(false);
  return (
    <FormDialog
      title="Add a user"
      description="Pass the name and the password on. The user can then choose another password."
      verb="Add user"
      onSubmit={() => accountsApi.createUser({ name, password, administrator, with_key: false }).then(onDone)}
      onClose={onClose}
    >
      <TextField label="Name" autoFocus required value={name} onChange={setName} />
      <NewPasswordFields value={password} onChange={setPassword} />
      <CheckField
        label="Administrator"
        hint="Can change settings and users, and so run any program on the server."
        value={administrator}
        onChange={setAdministrator}
      />
    </FormDialog>
  );
}

export function RenameDialog({ user, onDone, onClose }: AboutUser) {
  const [name, setName] = useState(user.name);
  return (
    <FormDialog
      title={`Rename ${user.name}`}
      description={
        user.issuer ? "This does not change how the user signs in." : "The user signs in with the new name."
      }
      verb="Rename"
      onSubmit={() => accountsApi.changeUser(user.id, { name }).then(loadAccess).then(onDone)}
      onClose={onClose}
    >
      <TextField label="Name" autoFocus required value={name} onChange={setName} />
    </FormDialog>
  );
}

export function ResetPasswordDialog({ user, onDone, onClose }: AboutUser) {
  const [password, setPassword] = useState("");
  return (
    <FormDialog
      title={`Reset the password of ${user.name}`}
      description="The user is signed out everywhere. Their API keys stay valid."
      verb="Reset password"
      onSubmit={() => accountsApi.changeUser(user.id, { password }).then(onDone)}
      onClose={onClose}
    >
      <NewPasswordFields value={password} onChange={setPassword} />
    </FormDialog>
  );
}

export function DeleteUserDialog({ user, onDone, onClose }: AboutUser) {
  return (
    <FormDialog
      title={`Delete ${user.name}?`}
      description="This erases the user's sessions, files, memory and schedules for good. To keep them, or to keep the user from joining again, disable the account instead."
      verb="Delete user"
      destructive
      onSubmit={() => accountsApi.deleteUser(user.id).then(onDone)}
      onClose={onClose}
    />
  );
}
