import { expect, test } from "vitest";
import { fits, without } from "./patterns";

test("a star stands for any text, and nothing else is special", () => {
  const names = ["notes__add", "notes__find", "note", "launch_web_agent"];
  const matching = (pattern: string) => names.filter((name) => fits(pattern, name));
  expect(matching("Notes__*")).toEqual(["notes__add", "notes__find"]);
  expect(matching("*_w*_agent")).toEqual(["launch_web_agent"]);
  expect(matching("note")).toEqual(["note"]);
  expect(matching("note*e")).toEqual([]);
  expect(matching("not.")).toEqual([]);
});

test("taking one tool out of a pattern keeps the others", () => {
  expect(without(["gone__*", "a__*"], "a__x", ["a__x", "a__y", "b"])).toEqual(["gone__*", "a__y"]);
});
