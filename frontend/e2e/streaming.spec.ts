import { setTimeout as pause } from "node:timers/promises";
import { gate } from "./support/model";
import {
  begin,
  button,
  conversation,
  expect,
  expectFinished,
  homeLink,
  send,
  tabs,
  test,
} from "./support/test";

test("each token shows once and in order, across reloads", async ({ page, model }) => {
  const sent: string[] = [];
  let enough = false;
  model.script = async (turn) => {
    while (!enough) {
      sent.push(`t${sent.length}`);
      turn.say(`${sent.at(-1)} `);
      await pause(15);
    }
  };
  await begin(page, "Count");
  const reply = conversation(page).locator(".prose");
  for (let reloads = 0; reloads < 3; reloads++) {
    await expect(reply).toContainText(`t${sent.length + 10} `);
    await page.reload();
  }
  await expect(reply).toContainText(`t${sent.length + 10} `);
  enough = true;
  await expectFinished(page);
  await expect(reply).toHaveText(sent.join(" "));
});

test("coming back to a running session shows live text, and Stop works", async ({ page, model }) => {
  const back = gate();
  model.script = async (turn) => {
    turn.say("Before. ");
    await back.opened;
    turn.say("After.");
    await gate().opened;
  };
  await begin(page, "Take your time");
  await homeLink(page).click();
  await page.getByRole("link", { name: "Take your time Running" }).click();
  await expect(conversation(page)).toContainText("Before.");
  back.open();
  await expect(conversation(page)).toContainText("Before. After.");

  await button(page, "Stop").click();
  await expect(tabs(page)).toHaveText([/Stopped/]);
  await expect.poll(() => model.turns[0]?.closed).toBe(true);
  await expect(conversation(page)).toContainText("Before. After.");
});

test("launched agents read as stopped after Stop, and after a reload", async ({ page, model }) => {
  model.script = async (turn) => {
    if (turn.offers("launch_code_agent")) {
      for (const name of ["one", "two"]) turn.call("launch_code_agent", { task: "Ponder", task_id: name });
      return;
    }
    turn.think("Pondering.");
    await gate().opened;
  };
  await begin(page, "Launch two");
  const cards = conversation(page).getByRole("article");
  await expect(cards).toHaveText([/Pondering/, /Pondering/]);
  await button(page, "Stop").click();
  await expect(cards).toHaveText([/Stopped/, /Stopped/]);
  await page.reload();
  await expect(cards).toHaveText([/Stopped/, /Stopped/]);
  await expect(tabs(page)).toHaveText([/Stopped/, /Stopped/, /Stopped/]);
});

test("a message to a busy tab is queued, then read", async ({ page, model }) => {
  const queued = gate();
  model.script = async (turn) => {
    turn.say(`Reply to ${turn.asked}.`);
    await queued.opened;
  };
  await begin(page, "first");
  await expect(conversation(page)).toContainText("Reply to first.");
  await send(page, "second");
  await expect(conversation(page)).toContainText("Queued");
  await page.reload();
  await expect(conversation(page)).toContainText("Queued");

  queued.open();
  await expectFinished(page);
  const lines = conversation(page).locator(".bubble, .prose");
  await expect(lines).toHaveText(["first", "Reply to first.", "second", "Reply to second."]);
  await expect(conversation(page)).not.toContainText("Queued");
});

test("streaming follows the end, but not while the user reads further up", async ({ page, model }) => {
  const scrolled = gate();
  const paragraphs = (from: number) =>
    Array.from({ length: 60 }, (_, n) => `Paragraph ${from + n}\n\n`).join("");
  model.script = async (turn) => {
    turn.say(paragraphs(0));
    await scrolled.opened;
    turn.say(paragraphs(60));
  };
  await begin(page, "Write at length");
  await expect(page.getByText("Paragraph 59")).toBeInViewport();
  await conversation(page).hover();
  await page.mouse.wheel(0, -5000);
  await expect(page.getByText("Paragraph 0")).toBeInViewport();

  scrolled.open();
  await expectFinished(page);
  await expect(page.getByText("Paragraph 0")).toBeInViewport();
  await button(page, "Latest").click();
  await expect(page.getByText("Paragraph 119")).toBeInViewport();
});

test("a refused key is explained, and the tab stays usable", async ({ page, model }) => {
  model.script = (turn) =>
    turn.asked === "Hello" ? turn.refuse(401, "Incorrect key") : turn.say("Welcome back.");
  await begin(page, "Hello");
  await expect(conversation(page).getByRole("alert")).toContainText(/key.*Settings/s);
  await send(page, "Again");
  await expect(conversation(page)).toContainText("Welcome back.");
});

test("a provider that stalls ends in an error on the page, and the next message works", async ({
  page,
  product,
  model,
}) => {
  const settings = await product.api<object>("GET", "/api/settings");
  await product.api("PUT", "/api/settings", { ...settings, limits: { idle_timeout_seconds: 1 } });
  model.script = async (turn) => {
    // Only the last attempt stalls, which spares the test three timeouts and the pauses after them.
    if (model.turns.length < 4) return turn.refuse(503, "Busy", { "Retry-After": "0" });
    turn.say("Half a");
    await gate().opened;
  };
  await begin(page, "Anyone there?");
  await expect(conversation(page).getByRole("alert")).toContainText("idle_timeout_seconds");
  await expect(tabs(page)).toHaveText([/Failed/]);
  await expect(button(page, "Stop")).toBeHidden();
  await expect.poll(() => model.turns.map((turn) => turn.closed)).toEqual([true, true, true, true]);

  model.script = (turn) => turn.say("Here again.");
  await send(page, "And now?");
  await expectFinished(page);
});
