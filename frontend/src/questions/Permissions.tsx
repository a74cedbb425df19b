import { api } from "../api/client";
import { useNoticeCount } from "../app/notices";
import { Button } from "../ui/Button";
import { formatRecent } from "../ui/format";
import { LoadFailure } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";

/** Not part of settings.json: revoking takes effect at once, with no Save. */
export function Permissions() {
  // A permission is granted by closing a question, and is listed under its session's name.
  const { data, error, reload } = useLoaded(api.permissions, useNoticeCount("question_closed", "session"));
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
              <Button variant="quiet" onClick={() => attempt(() => api.revoke(id)).then(reload)}>
                Revoke
              </Button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
