import { Button } from "../ui/Button";
import { formatRecent } from "../ui/format";
import { LoadFailure } from "../ui/Notice";
import { revoke, usePermissions } from "./standing";

/** Not part of settings.json: revoking takes effect at once, with no Save. */
export function Permissions() {
  const { data, error, reload } = usePermissions();
  return (
    <>
      {error && <LoadFailure what="the permissions" message={error} retry={reload} />}
      {data?.permissions.length === 0 && <p className="meta">None. An approval's card can grant one.</p>}
      {data && data.permissions.length > 0 && (
        <ul className="card rows">
          {data.permissions.map(({ id, tool, session_id, session_name, created_at }) => (
            <li key={id} className="row list-row">
              <div className="grow">
                <div className="truncate">{tool}</div>
                <div className="meta truncate">
                  {session_id ? `In “${session_name ?? "one session"}”` : "In every session"} ·{" "}
                  {formatRecent(created_at)}
                </div>
              </div>
              <Button variant="quiet" onClick={() => revoke([id])}>
                Revoke
              </Button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
