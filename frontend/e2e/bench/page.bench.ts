import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type Browser, expect, type Page, test } from "@playwright/test";
import type { Session, SessionList, Tab } from "../../src/api/generated";
import { composer, conversation, tabs } from "../support/test";

const { BENCH_LONG: long = "", BENCH_LONGER: longer = "", BENCH_RESULTS: results = "" } = process.env;
const OPENINGS = 5;
const WINDOW_READY_MS = 1500;
const TYPED = "The quick brown fox jumps over the lazy dog, then asks for a chart of it all.";

const linkTo = (session: string, tab = "main") => `/#/sessions/${session}/${tab}`;

async function post<T>(page: Page, path: string, data: object): Promise<T> {
  const response = await page.request.post(`/api/sessions${path}`, { data });
  await expect(response).toBeOK();
  return JSON.parse((await response.text()) || "null");
}

/** From the start of navigation, with an empty cache, to the frame that shows the last reply. */
async function open(browser: Browser, session: string) {
  const page = await browser.newPage();
  // Chromium goes on building a new window on both cores, which is no part of opening a session.
  await page.waitForTimeout(WINDOW_READY_MS);
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.body()));
  await page.goto(linkTo(session), { waitUntil: "commit" });
  const ms = await page.evaluate(async () => {
    while (!document.querySelector(".transcript .run-footer")) await new Promise(requestAnimationFrame);
    await new Promise((painted) => setTimeout(painted));
    return performance.now();
  });
  await expect(conversation(page).getByText("That is all.").last()).toBeInViewport();
  await page.waitForLoadState("networkidle");
  const kilobytes = (await Promise.all(scripts)).reduce((sum, code) => sum + gzipSync(code).length / 1000, 0);
  await page.close();
  return { ms, kilobytes };
}

/** For each key, from the browser's own time stamp to just after the next frame. */
async function typingLag(page: Page): Promise<number[]> {
  await composer(page).fill("");
  const lags = await composer(page).evaluateHandle((box) => {
    const measured: number[] = [];
    box.addEventListener("keydown", ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => measured.push(performance.now() - timeStamp))),
    );
    return measured;
  });
  await composer(page).pressSequentially(TYPED, { delay: 60 });
  await expect(composer(page)).toHaveValue(TYPED);
  return lags.jsonValue();
}

async function typingWhileStreaming(page: Page, link: string): Promise<number[]> {
  await page.goto("about:blank");
  await page.goto(link);
  const running = tabs(page).filter({ hasText: "Running" });
  await expect.poll(() => running.count()).toBeGreaterThanOrEqual(8);
  const lags = await typingLag(page);
  expect(await running.count()).toBeGreaterThanOrEqual(8);
  return lags;
}

/** Pages of 50 from the first to the last, as the page asks for them and until it has parsed them. */
async function listPages(page: Page): Promise<number[]> {
  const pages = await page.evaluate(async () => {
    const measured = [];
    for (let offset = 0; offset < 10_000; offset += 250) {
      const started = performance.now();
      const list: SessionList = await (await fetch(`api/sessions?limit=50&offset=${offset}`)).json();
      measured.push({ ms: performance.now() - started, size: list.sessions.length, total: list.total });
    }
    return measured;
  });
  for (const each of pages) expect(each).toMatchObject({ size: 50, total: 10_000 });
  return pages.map(({ ms }) => ms);
}

test("the page's speed and size", async ({ browser, page }) => {
  const timings: { label: string; samples: number[]; target?: number; unit?: string }[] = [];
  const note = (label: string, samples: number[], target?: number, unit?: string) =>
    timings.push({ label, samples, target, unit });

  await open(browser, long);
  const [ofLong, ofLonger] = [[await open(browser, long)], [await open(browser, longer)]];
  while (ofLong.length < OPENINGS) {
    ofLong.push(await open(browser, long));
    ofLonger.push(await open(browser, longer));
  }
  note(
    "Opening 2,000 messages",
    ofLong.map(({ ms }) => ms),
    1000,
  );
  note(
    "Opening 20,000 messages",
    ofLonger.map(({ ms }) => ms),
    1000,
  );
  note(
    "First-load JavaScript, gzipped",
    ofLong.map(({ kilobytes }) => kilobytes),
    250,
    "KB",
  );

  await page.goto(linkTo(long));
  note("A page of 10,000 sessions", await listPages(page), 100);
  note("Typing at 2,000 messages", await typingLag(page), 50);

  const { id } = await post<Session>(page, "", {});
  await post(page, `/${id}/tabs/main/messages`, { message: "Launch" });
  note("Typing under 8 streaming launch cards", await typingWhileStreaming(page, linkTo(id)), 50);
  note("Typing in one of 8 streaming tabs", await typingWhileStreaming(page, linkTo(id, "web-1")), 50);
  await post(page, `/${id}/tabs/main/stop`, {});

  for (let n = 0; n < 8; n++) {
    const tab = await post<Tab>(page, `/${long}/tabs`, { agent_type: "web" });
    await post(page, `/${long}/tabs/${tab.id}/messages`, { message: "Stream" });
  }
  note("Typing at 2,000 messages while 8 tabs stream", await typingWhileStreaming(page, linkTo(long)), 50);
  writeFileSync(results, JSON.stringify(timings));
});
