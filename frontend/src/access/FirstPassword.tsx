import { useState } from "react";
import type { Account } from "../api/generated";
import { Button } from "../ui/Button";
import { TextField } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { accountsApi } from "./api";
import { Doorway } from "./Doorway";
import { NewPasswordFields } from "./NewPasswordFields";
import { changeAccess } from "./status";

interface FirstPasswordProps {
  account: Account;
  /** Whether people sign in by name. */
  named: boolean;
  onLater: () => void;
}

/** For the owner who came in with the key from the console. */
export function FirstPassword({ account, named, onLater }: FirstPasswordProps) {
  const [name, setName] = useState(account.name);
  const [password, setPassword] = useState("");
  const { submit, busy, error } = useAction(async () => {
    if (named) await accountsApi.changeUser(account.id, { name });
    await changeAccess(accountsApi.setPassword({ password }));
  });
  return (
    <Doorway title={named ? "Set up the administrator" : "Choose a password"} onSubmit={submit}>
      <p>Your password takes the place of the key that the server printed.</p>
      {named && <TextField label="Name" autoComplete="username" required value={name} onChange={setName} />}
      <NewPasswordFields value={password} onChange={setPassword} />
      {error && <Notice tone="error">{error}</Notice>}
      <Button type="submit" variant="primary" disabled={busy}>
        Save and continue
      </Button>
      <Button variant="quiet" onClick={onLater}>
        Later
      </Button>
    </Doorway>
  );
}
