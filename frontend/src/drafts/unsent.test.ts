import { afterEach, expect, test, vi } from "vitest";
import { unsentStore } from "./unsent";

const openWindow = () => unsentStore<string>("drafts");
const reopened = () => openWindow()[0].getState();

afterEach(() => {
  vi.useRealTimers();
  localStorage.clear();
});

test("two windows keep each other's values, and an empty one differs from none", () => {
  const [[, keepHere], [, keepThere]] = [openWindow(), openWindow()];
  keepHere("a/main", "one");
  keepThere("b/main", "");
  keepHere("c/main", "sent");
  keepHere("c/main", undefined);
  expect(reopened()).toEqual({ "a/main": "one", "b/main": "" });
});

test("old and damaged entries are removed, and nothing else is", () => {
  vi.useFakeTimers({ now: new Date("2026-01-01") });
  openWindow()[1]("old", "forgotten");
  localStorage.setItem("drafts/damaged", "{");
  localStorage.setItem("layout", "{");
  vi.setSystemTime(new Date("2026-02-01"));
  expect(reopened()).toEqual({});
  expect(Object.keys(localStorage)).toEqual(["layout"]);
});

test("a value too large to store stays in its window", () => {
  const [useValues, keep] = openWindow();
  keep("huge", "x".repeat(6_000_000));
  expect(useValues.getState().huge).toHaveLength(6_000_000);
  expect(localStorage.length).toBe(0);
});
