// @vitest-environment node
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, test } from "vitest";

/** What features stand on, lowest first. Each imports only those before it. */
const FOUNDATION = ["api", "ui", "app", "log"];

/** The folders that each folder imports. Biome finds cycles between files, but not between folders. */
const uses = new Map<string, Set<string>>();
for (const path of readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })) {
  const [folder = "", file = ""] = path.split(sep);
  if (!/(?<!\.test)\.tsx?$/.test(file)) continue;
  const source = readFileSync(join(import.meta.dirname, path), "utf8");
  const used = source.match(/(?<=(?:from |import |import\()"\.\.\/)\w+/g) ?? [];
  uses.set(folder, new Set([...(uses.get(folder) ?? []), ...used]));
}

test("the foundation imports no feature", () => {
  for (const [level, folder] of FOUNDATION.entries()) {
    expect(uses.has(folder), folder).toBe(true);
    const above = [...(uses.get(folder) ?? [])].filter((used) => !FOUNDATION.slice(0, level).includes(used));
    expect(above, `what ${folder} imports from above`).toEqual([]);
  }
});

test("no folder's imports lead back to it", () => {
  const cycles: string[] = [];
  const visited = new Set<string>();
  function visit(folder: string, way: string[]) {
    if (way.includes(folder)) cycles.push([...way.slice(way.indexOf(folder)), folder].join(" → "));
    if (visited.has(folder)) return;
    visited.add(folder);
    for (const used of uses.get(folder) ?? []) visit(used, [...way, folder]);
  }
  for (const folder of uses.keys()) visit(folder, []);
  expect(uses.get("workbench")).toContain("tabs");
  expect(cycles).toEqual([]);
});
