import { useState } from "react";
import type { QuotaUse } from "../api/generated";
import { Button } from "../ui/Button";
import { LoadFailure, Loading } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { quotaApi, useQuotaChanges } from "./api";
import { LimitsDialog } from "./LimitsDialog";
import { Meters } from "./Meters";

export function UserLimits() {
  const { data, error, reload } = useLoaded(quotaApi.all, useQuotaChanges());
  const [editing, setEditing] = useState<QuotaUse | "defaults" | null>(null);
  if (error) return <LoadFailure what="the limits" message={error} retry={reload} />;
  if (!data) return <Loading what="the limits" />;
  const close = () => setEditing(null);
  return (
    <>
      <ul className="stack" aria-label="Usage by user">
        {data.users.map((use) => (
          <li key={use.user} className="card padded stack" aria-label={use.name}>
            <div className="row">
              <strong className="grow truncate">{use.name}</strong>
              {use.own_limits && (
                <Button variant="quiet" onClick={() => attempt(() => quotaApi.remove(use.user))}>
                  Reset limits
                </Button>
              )}
              <Button onClick={() => setEditing(use)}>Set limits</Button>
            </div>
            <Meters use={use} />
          </li>
        ))}
      </ul>
      <div className="row">
        <Button onClick={() => setEditing("defaults")}>Change the default limits</Button>
      </div>
      {editing === "defaults" && (
        <LimitsDialog
          title="Default limits"
          description="They hold for each user who has none of their own, except the first administrator."
          quota={data.defaults}
          onSave={quotaApi.setDefaults}
          onClose={close}
        />
      )}
      {editing && editing !== "defaults" && (
        <LimitsDialog
          title={`Limits for ${editing.name}`}
          description="They take the place of the defaults, and apply at once."
          quota={editing.limits}
          onSave={(quota) => quotaApi.set(editing.user, quota)}
          onClose={close}
        />
      )}
    </>
  );
}
