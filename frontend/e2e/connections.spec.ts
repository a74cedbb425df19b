import type { Page } from "@playwright/test";
import { gate } from "./support/model";
import { newSession, post } from "./support/sessions";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectFinished,
  send,
  tabs,
  test,
} from "./support/test";

const setHidden = (page: Page, value: boolean) =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, value);

test("eight windows on eight streaming agents leave the browser's connections free", async ({
  page,
  context,
  product,
  model,
}) => {
  const allOpen = gate();
  model.script = async (turn) => {
    turn.say("Begun. ");
    await allOpen.opened;
    turn.say(`Live in ${turn.asked}.`);
    await gate().opened;
  };
  const windows = [page];
  while (windows.length < 8) windows.push(await context.newPage());
  for (const [n, window] of windows.entries()) {
    const session = await newSession(product, `Window ${n}`);
    await post(product, session, `window ${n}`);
    await window.goto(`/#/sessions/${session}/main`);
    await expect(conversation(window)).toContainText("Begun.");
  }
  allOpen.open();
  for (const [n, window] of windows.entries()) {
    await expect(conversation(window)).toContainText(`Live in window ${n}.`);
    expect(await window.evaluate(() => document.hidden)).toBe(false);
  }
  // No stream ever ends here, so a call that had to wait for a connection would never be answered.
  expect(await page.evaluate(async () => (await fetch("api/agents")).status)).toBe(200);
});

test("two windows on one session stay in step, and a hidden one still hears of others", async ({
  page,
  context,
  product,
  model,
}) => {
  model.script = async (turn) => {
    turn.say(`Reply to ${turn.asked}.`);
    if (turn.asked === "two") await gate().opened;
  };
  await begin(page, "one");
  await expectFinished(page);
  await composer(page).fill("tw");
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(composer(other)).toHaveValue("tw");
  await send(other, "two");
  await expect(composer(page)).toHaveValue("");
  await expect(conversation(page)).toContainText("Reply to two.");
  await button(page, "Stop").click();
  for (const window of [page, other]) {
    await expect(tabs(window)).toHaveText([/Stopped/]);
    await expect(conversation(window).locator(".bubble, .prose")).toHaveText([
      "one",
      "Reply to one.",
      "two",
      "Reply to two.",
    ]);
  }

  const session = page.url().split("/").at(-2) ?? "";
  await product.api("POST", `/api/sessions/${session}/clear`);
  await post(product, session, "afresh");
  for (const window of [page, other])
    await expect(conversation(window).locator(".bubble, .prose")).toHaveText(["afresh", "Reply to afresh."]);

  await setHidden(page, true);
  await newSession(product, "Made elsewhere");
  await expect(page.getByRole("link", { name: "Made elsewhere" })).toBeVisible();
});

test("where sockets are refused, server-sent events stand in while the window is shown", async ({
  page,
  model,
}) => {
  const hidden = gate();
  model.script = async (turn) => {
    turn.say("Seen. ");
    await hidden.opened;
    turn.say("Missed.");
  };
  await page.routeWebSocket(/\/ws\//, (socket) => socket.close());
  const streams = new Set<unknown>();
  page.on("request", (request) => /\/events(?!.*follow=false)/.test(request.url()) && streams.add(request));
  page.on("requestfailed", (request) => streams.delete(request));

  await begin(page, "Go on");
  await expect(conversation(page)).toContainText("Seen.");
  await expect.poll(() => streams.size).toBe(2);
  await setHidden(page, true);
  await expect.poll(() => streams.size).toBe(0);
  hidden.open();
  await expect.poll(() => model.turns[0]?.closed).toBe(true);
  await setHidden(page, false);
  await expect(conversation(page).locator(".prose")).toHaveText("Seen. Missed.");
  await expect(page.getByText("The connection to the server is lost")).toBeHidden();
});
