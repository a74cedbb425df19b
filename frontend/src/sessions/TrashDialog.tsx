import { Trash2 } from "lucide-react";
import { useCallback, useState } from "react";
import type { DeletedSession } from "../api/generated";
import { Button, IconButton } from "../ui/Button";
import { Dialog, FormDialog } from "../ui/Dialog";
import { formatCount, formatMoment } from "../ui/format";
import { Empty, LoadFailure, Loading, Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { useLoaded } from "../ui/useLoaded";
import { restoreSession } from "./actions";
import { sessionsApi } from "./api";

const PAGE_SIZE = 50;

export function TrashDialog({ onClose }: { onClose: () => void }) {
  const [offset, setOffset] = useState(0);
  const { data, error, reload } = useLoaded(
    useCallback(() => sessionsApi.trash(offset, PAGE_SIZE), [offset]),
  );
  const [purging, setPurging] = useState<DeletedSession | "all" | null>(null);
  const restore = useAction((id: string) => restoreSession(id).finally(reload));
  const kept = data ? `for ${formatCount(data.kept_days, "day")}` : "for a while";

  return (
    <Dialog
      title="Trash"
      description={`A deleted session is kept here ${kept}, with its files.`}
      onClose={onClose}
    >
      {error && <LoadFailure what="the trash" message={error} retry={reload} />}
      {!data && !error && <Loading what="the trash" />}
      {data?.total === 0 && (
        <Empty icon={Trash2} title="The trash is empty">
          Sessions that you delete can be restored from here.
        </Empty>
      )}
      {restore.error && <Notice tone="error">{restore.error}</Notice>}
      {data && data.total > 0 && (
        <>
          <ul className="managed-list">
            {data.sessions.map((session) => (
              <li key={session.id} className="row">
                <div className="grow">
                  <p className="truncate">{session.name}</p>
                  <p className="meta">Kept until {formatMoment(session.purge_at)}</p>
                </div>
                <Button
                  aria-label={`Restore ${session.name}`}
                  onClick={(event) => restore.submit(event, session.id)}
                >
                  Restore
                </Button>
                <IconButton
                  icon={Trash2}
                  label={`Delete ${session.name} for good`}
                  onClick={() => setPurging(session)}
                />
              </li>
            ))}
          </ul>
          <div className="actions">
            {offset > 0 && <Button onClick={() => setOffset(offset - PAGE_SIZE)}>Newer</Button>}
            {offset + PAGE_SIZE < data.total && (
              <Button onClick={() => setOffset(offset + PAGE_SIZE)}>Older</Button>
            )}
            <Button onClick={() => setPurging("all")}>Empty the trash</Button>
          </div>
        </>
      )}
      {purging && (
        <FormDialog
          title="Delete for good?"
          description={`${purging === "all" ? "Every session in the trash" : `“${purging.name}”`} will be removed with its own files. This cannot be undone.`}
          verb="Delete for good"
          destructive
          onSubmit={() =>
            (purging === "all" ? sessionsApi.emptyTrash() : sessionsApi.purge(purging.id)).then(reload)
          }
          onClose={() => setPurging(null)}
        />
      )}
    </Dialog>
  );
}
