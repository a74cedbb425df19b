import { expect, test } from "vitest";
import { matches } from "./shortcuts";

const press = (key: string, code: string, held: object) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
});

test("Mod is Command on a Mac and Control elsewhere", () => {
  expect(matches("Mod+K", press("k", "KeyK", { metaKey: true }), true)).toBe(true);
  expect(matches("Mod+K", press("k", "KeyK", { ctrlKey: true }), true)).toBe(false);
  expect(matches("Mod+K", press("k", "KeyK", { ctrlKey: true }), false)).toBe(true);
  expect(matches("Mod+K", press("K", "KeyK", { ctrlKey: true, shiftKey: true }), false)).toBe(false);
});

test("letters typed with Option or AltGr are left alone", () => {
  expect(matches("Alt+Shift+S", press("Ś", "KeyS", { altKey: true, shiftKey: true }), true)).toBe(false);
  expect(matches("Alt+Shift+S", press("S", "KeyS", { ctrlKey: true, shiftKey: true }), true)).toBe(true);
  const altGr = { ctrlKey: true, altKey: true, shiftKey: true };
  expect(matches("Alt+Shift+S", press("Ś", "KeyS", altGr), false)).toBe(false);
});

test("shortcuts work on Russian, German and Dvorak keyboards", () => {
  expect(matches("Mod+K", press("л", "KeyK", { ctrlKey: true }), false)).toBe(true);
  expect(matches("Mod+/", press("/", "Digit7", { ctrlKey: true, shiftKey: true }), false)).toBe(true);
  expect(matches("Mod+K", press("t", "KeyK", { ctrlKey: true }), false)).toBe(false);
});
