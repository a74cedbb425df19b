import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { useServer } from "../app/server";
import { dropTools, loadTools, useToolStore } from "./store";

let asked: { url: string; answer: (response: Response) => void }[];

const names = () => useToolStore.getState().tools.map((tool) => tool.name);
const answer = (index: number, ...tools: string[]) =>
  asked[index]?.answer(Response.json({ tools: tools.map((name) => ({ name })), left_out: [] }));

async function load(...tools: string[]) {
  const loading = loadTools();
  answer(asked.length - 1, ...tools);
  await loading;
}

beforeEach(() => {
  asked = [];
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.stubGlobal("fetch", (url: string) => new Promise((answer) => asked.push({ url, answer })));
  dropTools();
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("requests are joined, and a list lives ten minutes and is served while it refreshes", async () => {
  await Promise.all([loadTools(), load("old")]);
  vi.advanceTimersByTime(599_000);
  await loadTools();
  expect(asked).toHaveLength(1);

  vi.advanceTimersByTime(1_000);
  const refreshing = loadTools();
  expect(names()).toEqual(["old"]);
  answer(1, "new");
  await refreshing;
  expect(names()).toEqual(["new"]);
});

test("a forced refresh overtakes a plain request", async () => {
  const plain = loadTools();
  const forced = loadTools({ force: true });
  expect(asked[1]?.url).toContain("refresh=true");
  answer(1, "new");
  await forced;
  answer(0, "old");
  await plain;
  expect(names()).toEqual(["new"]);
});

test("a failure or an empty list is not kept, and a change of settings drops the list", async () => {
  const failing = loadTools();
  asked[0]?.answer(Response.json({ detail: "Out of order." }, { status: 500 }));
  await failing;
  expect(useToolStore.getState().error).toBe("Out of order.");
  await load();
  await load("first");
  expect(useToolStore.getState().error).toBeNull();
  useServer.setState({ settings: {} });
  await load("second");
  expect([asked.length, names()]).toEqual([4, ["second"]]);
});
