import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, compareSessions, groupOf } from "./order";

test("sessions are grouped by calendar days, not by hours", () => {
  const now = new Date(2026, 2, 30, 0, 5);
  const group = (month: number, day: number, pinned = false) =>
    groupOf({ id: "a", pinned, updated_at: new Date(2026, month, day, 23, 55).toISOString() }, now);
  expect([group(2, 30), group(2, 29), group(2, 23), group(2, 22), group(0, 3), group(0, 3, true)]).toEqual([
    "Today",
    "Yesterday",
    "Previous 7 days",
    "Previous 30 days",
    "January 2026",
    "Pinned",
  ]);
});

test("after any changes the loaded sessions are still the beginning of the server's list", () => {
  const session = fc.record({
    id: fc.constantFrom(..."abcdefghij"),
    pinned: fc.boolean(),
    updated_at: fc.nat(5).map((time) => new Date(time * 500).toISOString().replace(".000", "")),
  });
  const sessions = fc.uniqueArray(session, { selector: ({ id }) => id });
  fc.assert(
    fc.property(sessions, fc.nat(9), sessions, fc.nat(9), (all, pageEnd, changes, kept) => {
      const loaded = all.toSorted(compareSessions).slice(0, pageEnd + 1);
      const changed = changes.map(({ id }) => id);
      const fresh = changes.slice(0, kept);
      const server = [...all.filter(({ id }) => !changed.includes(id)), ...fresh].sort(compareSessions);
      const more = loaded.length < all.length;

      const after = applyChanges(loaded, more, changed, fresh);

      expect(after).toEqual(more ? server.slice(0, after.length) : server);
      expect(after).toEqual(expect.arrayContaining(loaded.filter(({ id }) => !changed.includes(id))));
    }),
    { seed: 7 },
  );
});
