import { SkipForward } from "lucide-react";
import { useCallback, useState } from "react";
import type { Firing, FiringTrigger, ScheduleView } from "../api/generated";
import { uncoverStage } from "../app/layout";
import { linkTo } from "../app/route";
import { Button } from "../ui/Button";
import { formatCount, formatUsage } from "../ui/format";
import { LoadFailure, Loading } from "../ui/Notice";
import { Status } from "../ui/Status";
import { useLoaded } from "../ui/useLoaded";
import { schedulesApi, useScheduleChanges } from "./api";
import { formatIn } from "./times";

const FIRST_SHOWN = 10;

export function History({ schedule }: { schedule: ScheduleView }) {
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const load = useCallback(() => schedulesApi.history(schedule.id, limit), [schedule.id, limit]);
  const { data, error, reload } = useLoaded(load, useScheduleChanges());
  if (!data) {
    return error ? (
      <LoadFailure what="the history" message={error} retry={reload} />
    ) : (
      <Loading what="the history" />
    );
  }
  return (
    <>
      <ol className="rows" aria-label="History">
        {data.history.map((firing) => (
          <Entry key={firing.id} firing={firing} zone={schedule.time_zone} />
        ))}
      </ol>
      {data.total > data.history.length && (
        <Button variant="quiet" onClick={() => setLimit(data.total)}>
          Show all {data.total}
        </Button>
      )}
    </>
  );
}

function Entry({ firing, zone }: { firing: Firing; zone: string }) {
  const { state, session_id, usage } = firing;
  const time = <time dateTime={firing.fired_at}>{formatIn(zone, firing.fired_at)}</time>;
  const notes = [originOf(firing, zone), firing.cause].filter(Boolean).join(" ");
  return (
    <li className="schedule-entry">
      <div className="row">
        {session_id ? (
          <a href={linkTo(session_id)} title="Open its session" onClick={uncoverStage}>
            {time}
          </a>
        ) : (
          time
        )}
        <span className="meta grow">{usage.total_tokens > 0 && formatUsage(usage)}</span>
        {state === "skipped" ? (
          <span className="status">
            <SkipForward aria-hidden />
            Skipped
          </span>
        ) : (
          <Status state={state} labelled />
        )}
      </div>
      {notes && <p className="meta">{notes}</p>}
    </li>
  );
}

function originOf({ trigger, due_at, times }: Firing, zone: string): string {
  const due = formatIn(zone, due_at);
  const origins: Record<FiringTrigger, string> = {
    time: "",
    manual: "Run by hand.",
    catch_up: `Missed since ${due}.`,
  };
  return times > 1 ? `${formatCount(times, "time")} since ${due}.` : origins[trigger];
}
