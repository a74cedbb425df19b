import { CalendarClock, Plus } from "lucide-react";
import { useState } from "react";
import type { ScheduleView } from "../api/generated";
import { Button } from "../ui/Button";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { schedulesApi, useScheduleChanges } from "./api";
import { ScheduleCard } from "./ScheduleCard";
import { ScheduleForm } from "./ScheduleForm";
import "./schedules.css";

export function SchedulesPanel() {
  const { data, error, reload } = useLoaded(schedulesApi.list, useScheduleChanges());
  const [form, setForm] = useState<{ schedule?: ScheduleView } | null>(null);
  if (!data) {
    return error ? (
      <LoadFailure what="the schedules" message={error} retry={reload} />
    ) : (
      <Loading what="the schedules" />
    );
  }
  if (form) {
    const close = () => {
      setForm(null);
      reload();
    };
    return <ScheduleForm schedule={form.schedule} defaults={data} onClose={close} />;
  }
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setForm({})}>
      New schedule
    </Button>
  );
  if (data.schedules.length === 0) {
    return (
      <Empty icon={CalendarClock} title="Nothing is scheduled" action={add}>
        Have an instruction run by itself, such as a briefing each morning. Every run gets a session of its
        own.
      </Empty>
    );
  }
  return (
    <div className="scroll stack panel-body">
      <div className="row">
        <p className="meta grow">They run while the server is up, with this page open or not.</p>
        {add}
      </div>
      <ul className="stack">
        {data.schedules.map((schedule) => (
          <ScheduleCard
            key={schedule.id}
            schedule={schedule}
            onEdit={() => setForm({ schedule })}
            onChanged={reload}
          />
        ))}
      </ul>
    </div>
  );
}
