import type { Page } from "@playwright/test";
import type { Tab } from "../src/api/generated";
import { converse, newSession, post } from "./support/sessions";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  send,
  tabs,
  test,
} from "./support/test";

const list = (page: Page) => page.getByRole("navigation", { name: "Sessions" });
const rows = (page: Page) => list(page).getByRole("listitem").getByRole("link");
const dialog = (page: Page) => page.getByRole("dialog").last();

async function act(page: Page, session: string, action: string) {
  await button(page, `Actions for ${session}`).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

async function view(page: Page, name: string) {
  await page.getByRole("button", { name: "Listed: " }).click();
  await page.getByRole("menu").getByText(name, { exact: true }).click();
}

test.beforeEach(({ model }) => {
  model.script = (turn) => turn.say("Ready.");
});

test("a session is renamed, pinned, filed, archived, deleted and brought back", async ({ page, product }) => {
  await product.api("DELETE", "/api/trash");
  await begin(page, "First words");
  await expectFinished(page);
  await newSession(product, "Later");
  await act(page, "First words", "Rename");
  await page.getByLabel("Name", { exact: true }).fill("<b>Better</b>");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>Better</b>");

  await act(page, "Later", "Pin");
  await expect(rows(page)).toHaveText(["Later", "<b>Better</b>"]);
  await expect(list(page).getByRole("heading")).toHaveText(["Pinned", "Today"]);

  await act(page, "Later", "Move to project");
  await page.getByLabel("Project name").fill("Taxes");
  await page.getByRole("radio", { name: "Green" }).check();
  await button(page, "Move").click();
  await view(page, "Taxes");
  await expect(rows(page)).toHaveText(["Later"]);
  await view(page, "Manage projects");
  await button(page, "Edit Taxes").click();
  await page.getByLabel("Project name").fill("Duties");
  await page.getByRole("radio", { name: "Red" }).check();
  await button(dialog(page), "Save").click();
  await expect(page.locator(".session-row .project-dot")).toHaveAttribute("data-color", "red");
  await button(page, "Delete Duties").click();
  await button(dialog(page), "Delete").click();
  await expect(page.getByText("No projects yet")).toBeVisible();
  await button(dialog(page), "Close").click();
  await expect(rows(page)).toHaveCount(2);

  await act(page, "Later", "Archive");
  await expect(rows(page)).toHaveText(["<b>Better</b>"]);
  await view(page, "Archived");
  await act(page, "Later", "Unarchive");
  await expect(rows(page)).toHaveCount(0);
  await view(page, "All sessions");

  await act(page, "<b>Better</b>", "Delete");
  await expect(rows(page)).toHaveText(["Later"]);
  await page
    .getByRole("status")
    .filter({ hasText: "to the trash" })
    .getByRole("button", { name: "Undo" })
    .click();
  await expect(conversation(page)).toContainText("Ready.");

  await act(page, "Later", "Delete");
  await act(page, "<b>Better</b>", "Delete");
  await expect(page.getByText("Your sessions will be listed here.")).toBeVisible();
  await view(page, "Trash");
  await button(page, "Restore Later").click();
  await button(page, "Delete <b>Better</b> for good").click();
  await button(page, "Delete for good").click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  await button(dialog(page), "Close").click();
  await expect(rows(page)).toHaveText(["Later"]);

  await view(page, "Archived");
  await send(page, "Begun in the archive");
  await expectFinished(page);
  await expect(rows(page)).toHaveText(["Later", "Begun in the archive"]);
  await product.api("PUT", `/api/sessions/${page.url().split("/").at(-2)}`, { status: "paused" });
  await button(page, "Resume").click();
  await expect(page.getByText("This session is paused.")).toBeHidden();
});

test("a search leads by keyboard to the tab that matched, and every window follows clearing and deleting", async ({
  page,
  product,
  context,
}) => {
  const id = await newSession(product, "Travel");
  const tab = await product.api<Tab>("POST", `/api/sessions/${id}/tabs`, { agent_type: "command" });
  const say = (message: string) => converse(product, id, message, tab.id);
  await say("Wie ist das Wetter? 東京の天気 für <i>Große</i> Gruppen");
  await say("A line\n".repeat(60));
  await say("The last word");
  await newSession(product, "Other");
  await page.goto("/");
  await expect(rows(page)).toHaveCount(2);

  await page.keyboard.press("Alt+Shift+F");
  await expect(page.getByRole("searchbox", { name: "Search sessions" })).toBeFocused();
  await page.keyboard.insertText("grosse 京");
  await page.keyboard.press("Enter");
  await expect(list(page).locator("mark")).toHaveText(["京", "Große"]);
  await expect(rows(page)).toContainText(["<i>Große</i>"]);
  await expectAccessible(page);
  await expect(rows(page)).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(conversation(page).getByText("東京の天気")).toBeInViewport();
  await expect(conversation(page).getByText("The last word")).not.toBeInViewport();

  const other = await context.newPage();
  await other.goto(page.url());
  await expect(tabs(other)).toHaveCount(2);
  await send(page, "/clear");
  await button(dialog(page), "Clear").click();
  await expect(list(page)).toContainText("No session holds all of these words.");
  await expect(tabs(other)).toHaveCount(1);
  await expect(tabs(page)).toHaveCount(1);
  await send(page, "Afresh");
  await expect(conversation(other)).toContainText("Ready.");
  await expect(conversation(other)).not.toContainText("東京");
  await expect(other.getByRole("heading", { level: 1 })).toHaveText("Travel");

  await send(page, "/delete");
  await expect(other.getByText("Could not load this session")).toBeVisible();
  await button(page, "Undo").click();
  await expect(conversation(other)).toContainText("Afresh");
});

test("a background run gives badges, and one notification for two windows", async ({
  page,
  product,
  context,
  model,
}) => {
  const shown: string[] = [];
  await context.exposeFunction("notified", (text: string) => shown.push(text));
  // A headless browser has no desktop to show them on.
  await context.addInitScript(`window.Notification = class {
    static permission = "granted";
    static requestPermission = async () => "granted";
    constructor(title, { body }) { notified(title + ": " + body); }
  }`);
  model.script = (turn) =>
    turn.step === 0 ? turn.call("ask_user", { question: "Which?" }) : turn.say("Ready.");
  const id = await newSession(product, "Errand");
  await page.goto("/");
  await button(page, "Settings").click();
  await page.getByLabel("Notify me when").check();
  await expect.poll(() => shown).toEqual(["Quarterdeck: Notifications are on."]);
  const other = await context.newPage();
  await other.goto("/");
  await expect(rows(other)).toHaveText(["Errand"]);

  await post(product, id, "Go");
  await expect(rows(page)).toContainText(["Waiting for you"]);
  await expect(page).toHaveTitle("(1) Quarterdeck");
  await button(page, "Hide sessions").click();
  await expect(button(page, "Show sessions")).toHaveAccessibleDescription(/need your attention/);
  await expect.poll(() => shown.length).toBe(2);
  const { pending } = await product.api<{ pending: { token: string }[] }>("GET", "/api/pending");
  await product.api("POST", `/api/respond/${pending[0]?.token}`, { answer: "This" });
  await expect(rows(other)).toContainText(["not seen yet"]);
  await expect.poll(() => shown.length).toBeGreaterThan(2);

  await rows(other).click();
  await expect(composer(other)).toBeVisible();
  await expect(page).toHaveTitle("Quarterdeck");
  expect(shown.slice(1)).toEqual(["Errand: Waiting for you: Which?", "Errand: The run has finished."]);
});

test("a long list loads as it scrolls, draws only what is in view, and reloads no page for a change", async ({
  page,
  product,
  expectedErrors,
}) => {
  const oldest = await newSession(product, "Oldest");
  const ids = await Promise.all(Array.from({ length: 110 }, (_, n) => newSession(product, `Session ${n}`)));
  try {
    expectedErrors.push(/ERR_FAILED/);
    await page.route("**/api/sessions?*", (route) => route.abort());
    await page.goto("/");
    await expect(list(page)).toContainText("Could not load sessions");
    await page.unrouteAll();
    await button(list(page), "Try again").click();
    await rows(page).first().focus();
    await page.keyboard.press("ArrowDown");
    await expect(rows(page).nth(1)).toBeFocused();
    await expect(async () => {
      await page.keyboard.press("End");
      await expect(page.locator(":focus")).toHaveText("Oldest", { timeout: 200 });
    }).toPass({ intervals: [0] });
    await expect(rows(page).last()).toBeInViewport();
    expect(await rows(page).count()).toBeLessThan(50);

    const asked: string[] = [];
    page.on("request", (request) => request.url().includes("/api/sessions?") && asked.push(request.url()));
    await product.api("PUT", `/api/sessions/${oldest}`, { pinned: true });
    await expect(rows(page).last()).not.toHaveText("Oldest");
    expect(asked).toEqual([expect.stringContaining(`ids=${oldest}`)]);

    await page.keyboard.press("F2");
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Oldest");
    await page.keyboard.press("Escape");
    await expect(rows(page).first()).toBeFocused();
    await page.keyboard.press("Delete");
    await expect(rows(page).first()).toHaveText(/^Session/);
    await expect(rows(page).first()).toBeFocused();
    await page.keyboard.press("ArrowUp");
    await expect(page.getByRole("searchbox", { name: "Search sessions" })).toBeFocused();
  } finally {
    await Promise.all(
      [oldest, ...ids].map((id) => product.api("DELETE", `/api/sessions/${id}?permanent=true`)),
    );
  }
});
