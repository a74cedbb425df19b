import { KeyRound, Plus } from "lucide-react";
import { useState } from "react";
import { accountsApi } from "../access/api";
import { useAccess } from "../access/status";
import type { IssuedKey, PersonalKey } from "../api/generated";
import { Button } from "../ui/Button";
import { CopyButton } from "../ui/CopyButton";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { formatRecent } from "../ui/format";
import { LoadFailure, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";

export function Keys() {
  const required = useAccess((access) => access.status?.required);
  const { data, error, reload } = useLoaded(accountsApi.own);
  const [label, setLabel] = useState<string | null>(null);
  const [issued, setIssued] = useState<IssuedKey | null>(null);
  const [doomed, setDoomed] = useState<PersonalKey | null>(null);
  if (!required) return <p className="meta">None is needed until you set a password.</p>;
  if (!data) return error && <LoadFailure what="your keys" message={error} retry={reload} />;
  return (
    <>
      {issued && data.keys.some(({ id }) => id === issued.id) && (
        <Notice icon={KeyRound} action={<CopyButton label="Copy the key" text={issued.api_key} />}>
          <strong>Copy it now. It is not shown again.</strong>
          <br />
          <code>{issued.api_key}</code>
        </Notice>
      )}
      {data.keys.length > 0 && (
        <ul className="card rows">
          {data.keys.map((key) => (
            <li key={key.id} className="row list-row">
              <div className="grow">
                <div className="truncate">{key.label}</div>
                <div className="meta truncate">
                  Made {formatRecent(key.created_at)} ·{" "}
                  {key.used_at ? `used ${formatRecent(key.used_at)}` : "never used"}
                </div>
              </div>
              <Button variant="quiet" aria-label={`Revoke ${key.label}`} onClick={() => setDoomed(key)}>
                Revoke
              </Button>
            </li>
          ))}
        </ul>
      )}
      <div>
        <Button icon={Plus} onClick={() => setLabel("")}>
          New key
        </Button>
      </div>
      {label !== null && (
        <FormDialog
          title="New API key"
          description="Send it in the X-API-Key header."
          verb="Create key"
          onSubmit={() => accountsApi.createKey(label).then(setIssued).then(reload)}
          onClose={() => setLabel(null)}
        >
          <TextField
            label="What is it for?"
            autoFocus
            required
            maxLength={100}
            value={label}
            onChange={setLabel}
          />
        </FormDialog>
      )}
      {doomed && (
        <FormDialog
          title={`Revoke “${doomed.label}”?`}
          description="Whatever uses this key stops working at once."
          verb="Revoke"
          destructive
          onSubmit={() => accountsApi.revokeKey(doomed.id).then(reload)}
          onClose={() => setDoomed(null)}
        />
      )}
    </>
  );
}
