import { expect, it } from "vitest";
import { linkedPath } from "./paths";

it.each([
  ["", "artifacts/plot.png", "artifacts/plot.png"],
  ["docs", "./notes.md#top", "docs/notes.md"],
  ["docs/old", "../../img/a.png?raw=true", "img/a.png"],
  ["docs", "img%5Ca.png", "docs/img/a.png"],
  ["docs", "/session/data/M%C3%A4rz%20%231.csv", "data/März #1.csv"],
  ["", "50%.png", "50%.png"],
  ["", "artifacts/", "artifacts"],
])("in %j, %j is the file %j", (folder, target, path) => expect(linkedPath(folder, target)).toBe(path));

it.each([
  "",
  "..",
  "#top",
  "../../a.txt",
  "%2e%2e/%2e%2e/a.txt",
  "/api/settings",
  "/session/../a.txt",
  "//elsewhere.test/a.png",
  "www.elsewhere.test",
  "javascript:alert(1)",
])("%j is no file of the session", (target) => expect(linkedPath("docs", target)).toBeNull());
