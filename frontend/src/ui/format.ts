const WHOLE = new Intl.NumberFormat("en");
const DOLLARS = new Intl.NumberFormat("en", { style: "currency", currency: "USD" });
const CENTS = new Intl.NumberFormat("en", {
  style: "currency",
  currency: "USD",
  maximumSignificantDigits: 3,
});
const MOMENT = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat("en", { month: "short", day: "numeric" });
const TIME = new Intl.DateTimeFormat("en", { timeStyle: "short" });

export const formatNumber = (value: number) => WHOLE.format(value);

export const formatCost = (dollars: number) => (dollars < 0.1 ? CENTS : DOLLARS).format(dollars);

export const formatMoment = (time: string) => MOMENT.format(new Date(time));

/** The time of day for today, and the date for anything older. */
export function formatRecent(time: string): string {
  const date = new Date(time);
  return (date.toDateString() === new Date().toDateString() ? TIME : DAY).format(date);
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes >= 999.95e6) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatUsage(usage: { total_tokens: number; cost: number; estimated: boolean }): string {
  const about = usage.estimated ? "about " : "";
  const tokens = about + formatCount(usage.total_tokens, "token");
  return usage.cost > 0 ? `${tokens} · ${about}${formatCost(usage.cost)}` : tokens;
}

export const formatJson = (value: unknown) => JSON.stringify(value, null, 2) ?? "";

/** Turns a key such as `max_steps`, or a label in capitals, into "Max steps". */
export function humanise(key: string): string {
  const words = (key === key.toUpperCase() ? key.toLowerCase() : key).replaceAll("_", " ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The name that part of an address stands for. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // The percent sign is part of the name, as in "50%.png".
    return text;
  }
}
