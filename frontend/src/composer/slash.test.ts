import fc from "fast-check";
import { Bug } from "lucide-react";
import { expect, test } from "vitest";
import type { Command } from "../app/contributions";
import { parseSlash, suggest } from "./slash";

const command = (slash: string, more: Partial<Command> = {}): Command => ({
  title: slash,
  icon: Bug,
  group: "",
  slash,
  run: () => {},
  ...more,
});
const choices = [
  { value: "a", label: "Code review" },
  { value: "b", label: "Code" },
  { value: "c", label: "Web" },
  { value: "d", label: "Web" },
];
const commands = [
  command("help"),
  command("code", { argument: "message" }),
  command("split", { argument: "tab", choices }),
];
const texts = (typed: string) => suggest(typed, commands).map(({ text }) => text);

test.each([
  "/etc/hosts is empty",
  "/unknown",
  "/help me with this",
  "/help/me",
  " /help",
  "/",
  "//",
  "see /help",
])("%j is a message", (text) => expect(parseSlash(text, commands)).toBeNull());

test("a command is known in any case, and gets its argument whole", () => {
  expect(parseSlash("/Help \n", commands)?.command.slash).toBe("help");
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.constantFrom(" ", "\n", "\u3000"), (rest, gap) => {
      expect(parseSlash(`/code${gap}${rest}`, commands)?.argument).toBe(rest.trim());
    }),
    { seed: 7 },
  );
});

test("names are completed, then choices, with the closest match first and twins told apart", () => {
  expect(texts("/")).toEqual(["/code ", "/help", "/split "]);
  expect(texts("/split code")).toEqual(["/split Code", "/split Code review"]);
  expect(texts("/split w")).toEqual(["/split c", "/split d", "/split Code review"]);
  expect(texts("/etc/")).toEqual([]);
});
