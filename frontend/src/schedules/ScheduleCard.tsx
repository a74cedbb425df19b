import { CirclePause, CirclePlay, Pencil, Play, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ScheduleView } from "../api/generated";
import { uncoverStage } from "../app/layout";
import { linkTo } from "../app/route";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Disclosure } from "../ui/Disclosure";
import { Notice } from "../ui/Notice";
import { Status } from "../ui/Status";
import { attempt } from "../ui/Toasts";
import { schedulesApi } from "./api";
import { History } from "./History";
import { formatIn } from "./times";

interface ScheduleCardProps {
  schedule: ScheduleView;
  onEdit: () => void;
  onChanged: () => void;
}

export function ScheduleCard({ schedule, onEdit, onChanged }: ScheduleCardProps) {
  const { id, name, paused, time_zone, last_run: last } = schedule;
  const [next] = schedule.next_times;
  const [deleting, setDeleting] = useState(false);
  const going = last?.state === "running" || last?.state === "waiting";
  const act = (action: () => Promise<unknown>) => () => attempt(action).then(onChanged);
  return (
    <li className="card rows schedule" aria-label={name}>
      <div className="stack padded">
        <div>
          <div className="row">
            <h3 className="grow">{name}</h3>
            {paused && <span className="badge">Paused</span>}
          </div>
          {name !== schedule.instruction && (
            <p className="two-lines schedule-instruction">{schedule.instruction}</p>
          )}
        </div>
        <div>
          <p title={schedule.cron}>
            {schedule.reading} <span className="meta">{time_zone}</span>
          </p>
          <p className="meta">
            {next
              ? `Next: ${formatIn(time_zone, next)}`
              : "Times that pass while it is paused are not made up."}
          </p>
        </div>
        {going && last.session_id && (
          <Notice tone={last.state === "waiting" ? "warning" : "info"}>
            <a href={linkTo(last.session_id)} onClick={uncoverStage}>
              {last.state === "waiting" ? "A run is waiting for your answer" : "A run is under way"}
            </a>
            . Times are skipped until it ends.
          </Notice>
        )}
        <div className="row schedule-choices">
          <Button icon={Play} disabled={going} onClick={act(() => schedulesApi.runNow(id))}>
            Run now
          </Button>
          <Button
            icon={paused ? CirclePlay : CirclePause}
            onClick={act(() => schedulesApi.change(id, { paused: !paused }))}
          >
            {paused ? "Resume" : "Pause"}
          </Button>
          <span className="grow" />
          <IconButton icon={Pencil} label="Edit" onClick={onEdit} />
          <IconButton icon={Trash2} label="Delete" onClick={() => setDeleting(true)} />
        </div>
      </div>
      {last && (
        <Disclosure
          className="schedule-history"
          summary={
            <>
              <span className="grow">History</span>
              {last.state !== "skipped" && <Status state={last.state} labelled />}
            </>
          }
        >
          <History schedule={schedule} />
        </Disclosure>
      )}
      {deleting && (
        <FormDialog
          title={`Delete ${name}?`}
          description="The schedule and its history are removed. Its sessions stay, and a run under way goes on."
          verb="Delete"
          destructive
          onSubmit={() => schedulesApi.delete(id).then(onChanged)}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
