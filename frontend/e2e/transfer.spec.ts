import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  begin,
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  panel,
  send,
  test,
} from "./support/test";

async function fromMenu(page: Page, item: string) {
  await page
    .getByRole("link", { name: /^Tide tables/ })
    .first()
    .hover();
  await button(page, "Actions for Tide tables").first().click();
  await page.getByRole("menuitem", { name: item }).click();
}

async function exported(page: Page, item: string, name: string): Promise<string> {
  const saved = page.waitForEvent("download");
  await fromMenu(page, item);
  expect((await saved).suggestedFilename()).toBe(name);
  return readFileSync(await (await saved).path(), "utf8");
}

async function choose(page: Page, name: string, text: string) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a file").press("Enter");
  await (await chooser).setFiles({ name, mimeType: "application/json", buffer: Buffer.from(text) });
}

test("a session is exported, refused when damaged, imported, talked to and duplicated", async ({
  page,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  await begin(page, "Tide tables");
  await expectFinished(page);
  const original = page.url();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "tides.txt", mimeType: "text/plain", buffer: Buffer.from("High at noon") });
  await expect(button(page, "Detach tides.txt")).toBeVisible();

  expect(await exported(page, "Export as Markdown", "Tide tables.md")).toContain("> You said: Tide tables");
  expect(JSON.parse(await exported(page, "Export as notebook", "Tide tables.ipynb"))).toMatchObject({
    nbformat: 4,
  });
  const json = await exported(page, "Export as JSON", "Tide tables.json");
  const whole = JSON.parse(json);
  expect(whole.files).toMatchObject([{ path: "data/tides.txt" }]);
  const bare = JSON.parse(await exported(page, "Export without files", "Tide tables.json"));
  expect(bare).toMatchObject({ files: [], events: whole.events });

  await button(page, "Import a session").click();
  const dialog = page.getByRole("dialog", { name: "Import a session" });
  await choose(page, "half.json", json.slice(0, 2000));
  await expect(dialog.getByRole("alert")).toContainText(
    /half\.json.*Nothing was imported: the file is cut off/,
  );
  await expectAccessible(page);

  await choose(page, "whole.json", json);
  await expect(dialog).toBeHidden();
  await expect(page).not.toHaveURL(original);
  await expect(page.getByRole("link", { name: /^Tide tables/ })).toHaveCount(2);
  await send(page, "And tomorrow?");
  await expect(conversation(page)).toContainText("You said: And tomorrow?");
  expect(model.turns[1]?.request.messages.slice(1).map(({ content }) => content)).toEqual([
    "Tide tables",
    "You said: Tide tables",
    "And tomorrow?",
  ]);
  await expectFinished(page);

  await fromMenu(page, "Duplicate");
  await expect(page.getByRole("link", { name: /^Tide tables \(copy\)/ })).toHaveAttribute(
    "aria-current",
    "page",
  );
  await expect(conversation(page)).toContainText("You said: And tomorrow?");
  await button(page, "Debug").click();
  await expect(panel(page).getByRole("button", { name: /^Call \d/ })).toHaveCount(2);
});
