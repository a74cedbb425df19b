import { RefreshCw } from "lucide-react";
import { useEffect, useState } from "react";
import type { SyncState, SyncStatus } from "../api/generated";
import { request } from "../api/http";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Disclosure } from "../ui/Disclosure";
import { formatBytes, formatCount, formatMoment } from "../ui/format";
import { LoadFailure, Loading, Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { useLoaded } from "../ui/useLoaded";
import "./backups.css";

const LABELS: Record<SyncState, string> = {
  off: "Off",
  waiting: "Syncing",
  synced: "Synced",
  failed: "Failed",
  behind: "Behind",
  conflict: "In conflict",
};

const REFRESH_MS = 10_000;

const load = () => request<SyncStatus>("GET", "/api/sync");

export function Backups() {
  const [revision, setRevision] = useState(0);
  const { data, error, reload } = useLoaded(load, revision);
  const on = Boolean(data?.bucket);
  useEffect(() => {
    if (!on) return;
    const timer = setInterval(() => setRevision((count) => count + 1), REFRESH_MS);
    return () => clearInterval(timer);
  }, [on]);

  if (!data) {
    return error ? (
      <LoadFailure what="the state of backups" message={error} retry={reload} />
    ) : (
      <Loading what="the state of backups" />
    );
  }
  return (
    <div className="stack backups">
      {on && <Bucket status={data} reload={reload} />}
      <p className="meta">
        <code>./run backup FILE</code> saves one to a file, even while the server runs.
        {!on && (
          <>
            {" "}
            To sync to a Hugging Face bucket, start with <code>HF_BUCKET</code> and{" "}
            <code>HF_BUCKET_TOKEN</code>.
          </>
        )}
      </p>
    </div>
  );
}

function Bucket({ status, reload }: { status: SyncStatus; reload: () => void }) {
  const { state, problem, left_out, left_out_count, set_aside } = status;
  const sync = useAction(() => request("POST", "/api/sync").then(reload));
  const [overruling, setOverruling] = useState(false);
  return (
    <div className="card padded stack">
      <div className="row">
        <strong className="grow">{status.bucket}</strong>
        <span className={`sync-state ${state}`} aria-live="polite">
          {LABELS[sync.busy ? "waiting" : state]}
        </span>
      </div>
      <dl>
        <dt className="meta">Last sync</dt>
        <dd>{status.checked_at ? formatMoment(status.checked_at) : "None yet"}</dd>
        {status.saved_at && (
          <>
            <dt className="meta">Snapshot</dt>
            <dd>
              {formatMoment(status.saved_at)} · {formatCount(status.files, "file")},{" "}
              {formatBytes(status.bytes)}
            </dd>
          </>
        )}
        <dt className="meta">Repeats</dt>
        <dd>Every {interval(status.interval_seconds)} and at shutdown</dd>
      </dl>
      {problem && <Notice tone={state === "failed" ? "error" : "warning"}>{problem}</Notice>}
      {sync.error && <Notice tone="error">{sync.error}</Notice>}
      {set_aside.length > 0 && (
        <p className="meta">
          Set aside in the bucket: {set_aside.join(", ")}. <code>./run restore --from-bucket NAME</code>{" "}
          brings one back.
        </p>
      )}
      {left_out_count > 0 && (
        <Disclosure summary={`${formatCount(left_out_count, "path")} left out`}>
          <ul className="meta">
            {left_out.map((line) => (
              <li key={line}>{line}</li>
            ))}
            {left_out_count > left_out.length && <li>and {left_out_count - left_out.length} more</li>}
          </ul>
        </Disclosure>
      )}
      <div className="row backups-actions">
        <Button icon={RefreshCw} aria-disabled={sync.busy} onClick={sync.submit}>
          Sync now
        </Button>
        {(state === "conflict" || state === "behind") && (
          <Button onClick={() => setOverruling(true)}>Use this server’s data…</Button>
        )}
      </div>
      {overruling && (
        <FormDialog
          title="Use this server’s data?"
          description="It becomes the newest snapshot, from which the next host starts. The snapshot that is newest now stays in the bucket, and can be restored by name."
          verb="Use this data"
          onSubmit={() => request("POST", "/api/sync/overrule").then(reload)}
          onClose={() => setOverruling(false)}
        >
          {null}
        </FormDialog>
      )}
    </div>
  );
}

const interval = (seconds: number) =>
  seconds % 60 === 0 ? formatCount(seconds / 60, "minute") : formatCount(seconds, "second");
