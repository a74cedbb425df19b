import { useCallback, useId } from "react";
import { Button } from "../ui/Button";
import { TextField } from "../ui/fields";
import { useLoaded } from "../ui/useLoaded";
import { schedulesApi } from "./api";
import { formatHere, formatIn, LOCAL_ZONE, timeOf, withTime } from "./times";

const PRESETS = {
  Hourly: "0 * * * *",
  Daily: "0 9 * * *",
  Weekdays: "0 9 * * MON-FRI",
  Weekly: "0 9 * * MON",
  Monthly: "0 9 1 * *",
};

const ZONES = [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])];

interface TimesFieldProps {
  cron: string;
  zone: string;
  onChange: (change: { cron?: string; time_zone?: string }) => void;
}

/** The server reads the expression as it is typed, so what is shown is what will happen. */
export function TimesField({ cron, zone, onChange }: TimesFieldProps) {
  const zonesId = useId();
  const time = timeOf(cron);
  return (
    <>
      <fieldset className="row schedule-choices schedule-presets" aria-label="Presets">
        {Object.entries(PRESETS).map(([label, example]) => {
          const preset = withTime(example, time);
          return (
            <Button key={label} aria-pressed={preset === cron} onClick={() => onChange({ cron: preset })}>
              {label}
            </Button>
          );
        })}
      </fieldset>
      <div className="field-pair">
        <TextField
          label="Time of day"
          type="time"
          disabled={!time}
          value={time ?? ""}
          onChange={(chosen) => onChange({ cron: withTime(cron, chosen) })}
        />
        <TextField
          label="Time zone"
          required
          list={zonesId}
          value={zone}
          onChange={(time_zone) => onChange({ time_zone })}
        />
        <datalist id={zonesId}>
          {ZONES.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </div>
      <TextField
        label="Cron expression"
        hint="Minute, hour, day of month, month, day of week."
        className="input mono"
        autoCapitalize="off"
        required
        value={cron}
        onChange={(typed) => onChange({ cron: typed })}
      />
      <NextTimes cron={cron} zone={zone} />
    </>
  );
}

function NextTimes({ cron, zone }: { cron: string; zone: string }) {
  const { data, error } = useLoaded(useCallback(() => schedulesApi.preview(cron, zone), [cron, zone]));
  const problem = error ?? data?.problem;
  return (
    <section className="card padded schedule-preview" aria-label="Next times">
      <p role="status" className={problem ? "field-problem" : "schedule-reading"}>
        {problem ?? data?.reading}
      </p>
      <ol>
        {!problem &&
          data?.next_times.map((time) => {
            const there = formatIn(zone, time);
            return (
              <li key={time} className="row">
                <time dateTime={time}>{there}</time>
                {there !== formatIn(LOCAL_ZONE, time) && (
                  <span className="meta">{formatHere(time)} here</span>
                )}
              </li>
            );
          })}
      </ol>
    </section>
  );
}
