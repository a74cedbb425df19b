export const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** On a 24-hour clock, as expressions are. The year shows only when it is not this one. */
export function formatIn(zone: string, time: string): string {
  const date = new Date(time);
  const parts: Intl.DateTimeFormatOptions = {
    weekday: "short",
    year: date.getFullYear() === new Date().getFullYear() ? undefined : "numeric",
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
  };
  try {
    return date.toLocaleString("en", { ...parts, timeZone: zone.trim().replaceAll(" ", "_") });
  } catch {
    // The server knows a few zones that browsers do not.
    return date.toLocaleString("en", { ...parts, timeZoneName: "short" });
  }
}

const HERE = new Intl.DateTimeFormat("en", {
  weekday: "short",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
});

/** Short, to stand beside the same moment in another zone. */
export const formatHere = (time: string) => HERE.format(new Date(time));

const TIME_OF_DAY = /^\s*(\d{1,2})\s+(\d{1,2})\s+(?=\S)/;

/** Such as "09:30", if the expression names one time of day. */
export function timeOf(cron: string): string | undefined {
  const [, minute, hour] = TIME_OF_DAY.exec(cron) ?? [];
  if (!minute || !hour || Number(minute) > 59 || Number(hour) > 23) return undefined;
  return `${hour.padStart(2, "0")}:${minute.padStart(2, "0")}`;
}

export function withTime(cron: string, time: string | undefined): string {
  if (!time) return cron;
  const [hour, minute] = time.split(":").map(Number);
  return cron.replace(TIME_OF_DAY, `${minute} ${hour} `);
}
