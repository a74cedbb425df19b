// @vitest-environment node
import { expect, test } from "vitest";
import { formatBytes, formatDuration } from "./format";

test("an amount that rounds up to the next unit is given in that unit", () => {
  expect([999.4, 999.6, 59_940, 59_960, 3_599_600, 93_000_000].map(formatDuration)).toEqual([
    "999 ms",
    "1.0 s",
    "59.9 s",
    "1 min 0 s",
    "1 h 0 min",
    "25 h 50 min",
  ]);
  expect([999, 999_940, 999_960, 999_960_000].map(formatBytes)).toEqual([
    "999 B",
    "999.9 kB",
    "1.0 MB",
    "1.0 GB",
  ]);
});
