import type { Settings } from "../api/documents";

export type Side = "mine" | "theirs";

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const keysOf = (...records: object[]) => [...new Set(records.flatMap(Object.keys))];
const own = (record: Record<string, unknown>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** As JSON: the order of keys does not count, nor does a key without a value. */
function same(a: unknown, b: unknown): boolean {
  if (isRecord(a) && isRecord(b)) return keysOf(a, b).every((key) => same(own(a, key), own(b, key)));
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  return a === b;
}

/**
 * Joins two sets of edits to one base, key by key. A list counts as one value, as its entries have no identity.
 * Where both changed a value, the winner's is taken and its path is listed.
 */
export function merge(base: Settings, mine: Settings, theirs: Settings, winner: Side) {
  const conflicts: string[] = [];
  function join(path: string[], was: unknown, my: unknown, their: unknown): unknown {
    if (same(my, was) || same(my, their)) return their;
    if (same(their, was)) return my;
    if (isRecord(my) && isRecord(their)) {
      const before = isRecord(was) ? was : {};
      return Object.fromEntries(
        keysOf(their, my).map((key) => [
          key,
          join([...path, key], own(before, key), own(my, key), own(their, key)),
        ]),
      );
    }
    conflicts.push(path.join("."));
    return winner === "mine" ? my : their;
  }
  return { merged: join([], base, mine, theirs) as Settings, conflicts };
}
