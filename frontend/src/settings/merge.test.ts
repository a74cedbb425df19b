import fc from "fast-check";
import { expect, it } from "vitest";
import { merge } from "./merge";

it("keeps both sides' edits and removals of different keys", () => {
  const base = { limits: { max_steps: 1, budget_cost: 2 }, theme: "dark" };
  const mine = { limits: { max_steps: 5, budget_cost: 2 }, web: { a: 1 } };
  const theirs = { limits: { max_steps: 1 }, theme: "dark", web: { b: 2 } };
  expect(merge(base, mine, theirs, "mine")).toEqual({
    merged: { limits: { max_steps: 5 }, web: { a: 1, b: 2 } },
    conflicts: [],
  });
});

it("names what both changed, and takes the winner's value there alone", () => {
  const mine = { models: [{ name: "a" }], limits: { max_steps: 5 }, theme: "kelp" };
  const theirs = { models: [{ name: "b" }], limits: { max_steps: 6 } };
  expect(merge({}, mine, theirs, "theirs")).toEqual({
    merged: { ...theirs, theme: "kelp" },
    conflicts: ["models", "limits.max_steps"],
  });
});

it("depends on which side wins, not on which is called mine", () => {
  const keys = fc.constantFrom("a", "b", "toString");
  const settings = fc.dictionary(
    keys,
    fc.oneof(fc.nat(2), fc.array(fc.nat(1)), fc.dictionary(keys, fc.nat(2))),
  );
  const saved = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  fc.assert(
    fc.property(settings, settings, settings, (base, one, other) => {
      const [first, second] = [merge(base, one, other, "mine"), merge(base, other, one, "theirs")];
      expect(saved(first.merged)).toEqual(saved(second.merged));
      expect(first.conflicts.toSorted()).toEqual(second.conflicts.toSorted());
    }),
    { seed: 7, numRuns: 300 },
  );
});
