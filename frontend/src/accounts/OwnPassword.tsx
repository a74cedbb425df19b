import { useState } from "react";
import { accountsApi } from "../access/api";
import { NewPasswordFields } from "../access/NewPasswordFields";
import { changeAccess, useAccess } from "../access/status";
import type { AccessStatus, PasswordSource } from "../api/generated";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { formatCount } from "../ui/format";
import { LoadFailure } from "../ui/Notice";
import { announce, attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";

function describe(source: PasswordSource, { required, provider }: AccessStatus): string {
  switch (source) {
    case "none":
      return required
        ? "No password is set. You sign in with the API key."
        : "No password is set, so every program on this machine can use Quarterdeck.";
    case "stored":
      return "A password is set.";
    case "variable":
      return "The password is set by QUARTERDECK_PASSWORD, and changed there.";
    case "provider":
      return `You sign in through ${provider ?? "an identity provider"}.`;
  }
}

export function OwnPassword() {
  const status = useAccess((access) => access.status);
  const { data, error, reload } = useLoaded(accountsApi.own, status);
  const [dialog, setDialog] = useState<"set" | "remove" | null>(null);
  if (!data || !status) return error && <LoadFailure what="your account" message={error} retry={reload} />;
  const stored = data.password === "stored";
  return (
    <div className="card rows">
      <div className="padded stack">
        <p>
          {status.multi_user && `Signed in as ${status.account?.name}. `}
          {describe(data.password, status)}
        </p>
        {(stored || data.password === "none") && (
          <div className="row">
            <Button onClick={() => setDialog("set")}>{stored ? "Change password" : "Set a password"}</Button>
            {data.password_removable && (
              <Button variant="quiet" onClick={() => setDialog("remove")}>
                Remove password
              </Button>
            )}
          </div>
        )}
      </div>
      {data.other_sign_ins > 0 && (
        <div className="row list-row">
          <span className="grow">Also signed in on {formatCount(data.other_sign_ins, "other browser")}</span>
          <Button variant="quiet" onClick={() => attempt(accountsApi.signOthersOut).then(reload)}>
            Sign others out
          </Button>
        </div>
      )}
      {dialog && (
        <PasswordDialog removing={dialog === "remove"} stored={stored} onClose={() => setDialog(null)} />
      )}
    </div>
  );
}

function PasswordDialog({
  removing,
  stored,
  onClose,
}: {
  removing: boolean;
  stored: boolean;
  onClose: () => void;
}) {
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  async function save() {
    await changeAccess(
      removing
        ? accountsApi.removePassword(current)
        : accountsApi.setPassword({ current_password: current, password }),
    );
    announce(removing ? "The password is removed." : "The password is set.");
  }
  return (
    <FormDialog
      title={removing ? "Remove the password" : stored ? "Change the password" : "Set a password"}
      description={
        removing
          ? "Unless the server has an API key in its environment, every program on this machine can then use it."
          : "This browser stays signed in. All others must sign in with the new password."
      }
      verb={removing ? "Remove" : "Save password"}
      destructive={removing}
      onSubmit={save}
      onClose={onClose}
    >
      {stored && (
        <TextField
          label="Current password"
          type="password"
          autoComplete="current-password"
          required
          value={current}
          onChange={setCurrent}
        />
      )}
      {!removing && <NewPasswordFields value={password} onChange={setPassword} />}
    </FormDialog>
  );
}
