import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Settings } from "../src/api/documents";
import {
  begin,
  button,
  composer,
  expect,
  expectAccessible,
  expectFinished,
  expectImagesLoaded,
  FIRST_CELL_MS,
  openCodeAgent,
  panel,
  send,
  tabs,
  test,
} from "./support/test";

interface Carried {
  files: { name: string; text: string; times?: number }[];
  texts?: Record<string, string>;
}

/** What a drag or the clipboard carries. */
const carry = (page: Page, carried: Carried) =>
  page.evaluateHandle(({ files, texts = {} }) => {
    const transfer = new DataTransfer();
    for (const { name, text, times = 1 } of files) transfer.items.add(new File([text.repeat(times)], name));
    for (const [type, text] of Object.entries(texts)) transfer.setData(type, text);
    return transfer;
  }, carried);

async function drop(page: Page, carried: Carried) {
  await expect(composer(page)).toBeVisible();
  const dataTransfer = await carry(page, carried);
  await page.getByRole("main").dispatchEvent("dragenter", { dataTransfer });
  await expect(page.getByText("Drop files to upload them")).toBeVisible();
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

async function paste(page: Page, carried: Carried) {
  await composer(page).evaluate(
    (box, clipboardData) =>
      box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true })),
    await carry(page, carried),
  );
}

test("a file with any name is dropped, downloaded and deleted", async ({ page, model }) => {
  const file = { name: "売上 #1 é.csv", text: "a,b\r\n1,é\r\n" };
  await page.goto("/");
  await drop(page, { files: [file] });
  await expect(button(page, `Detach ${file.name}`)).toBeVisible();
  await button(page, "Files").click();

  const downloading = page.waitForEvent("download");
  await button(page, `Actions for ${file.name}`).click();
  await page.getByRole("menuitem", { name: "Download" }).click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe(file.name);
  expect(readFileSync(await download.path(), "utf8")).toBe(file.text);

  await button(page, `Actions for ${file.name}`).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await expect(page.getByRole("treeitem")).toHaveText(["artifacts", "Empty", "data", "Empty", "notebooks"]);
  await expect(button(page, `Detach ${file.name}`)).toBeHidden();
  expect(model.turns).toEqual([]);
});

test("a file that is too large is named, and costs none of the others", async ({
  page,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 413|net::ERR_CONNECTION/);
  model.script = (turn) => turn.say("Ready.");
  await begin(page, "Files");
  await paste(page, {
    files: [{ name: "cells.png", text: "x" }],
    texts: { "text/plain": "1", "text/html": "<td>1" },
  });
  await paste(page, {
    files: [
      { name: "huge.bin", text: "x", times: 54_000_000 },
      { name: "small.txt", text: "x" },
    ],
  });
  await expect(page.getByRole("alert")).toContainText(/huge\.bin was not uploaded.*(50 MB|upload limit)/);
  await expect(page.getByRole("button", { name: /^Detach/ })).toHaveAccessibleName("Detach small.txt");
});

test("an attached image shows on its message, reaches the model, and outlives an edit", async ({
  page,
  product,
  model,
}) => {
  const settings = await product.api<Settings>("GET", "/api/settings");
  await product.api("PUT", "/api/settings", {
    ...settings,
    models: settings.models?.map((each) => ({ ...each, vision: true })),
  });
  model.script = (turn) => turn.say("I see it.");
  await page.goto("/");
  await expect(composer(page)).toBeVisible();
  await page.locator("input[type=file]").setInputFiles([
    { name: "screen.png", mimeType: "image/png", buffer: await page.screenshot() },
    { name: "notes.md", mimeType: "text/markdown", buffer: Buffer.from("Notes") },
  ]);
  await expect(button(page, "Detach notes.md")).toBeVisible();
  await expect(page.getByText("Uploading…")).toBeHidden();
  await send(page, "What is this?");
  await expectFinished(page);
  await expectImagesLoaded(page, 1);
  await expect(page.getByRole("list", { name: "Attachments" })).toContainText("notes.md");
  await expect(page.getByRole("button", { name: /^Detach/ })).toHaveCount(0);

  await button(page, "Inspect the model call").click();
  await page.getByRole("tab", { name: "Request" }).click();
  await expect(panel(page)).toContainText(/base64,… \(.*B not shown\)/);
  await expectAccessible(page);

  await button(page, "Edit and resend").click();
  await page.getByLabel("Edited message").fill("Which page is this?");
  await button(page, "Resend").click();
  await expect(tabs(page)).toHaveText([/Done/, /Done/]);
  const image = { type: "image_url", image_url: { url: expect.stringMatching(/^data:image/) } };
  expect(model.turns.map((turn) => turn.asked)).toMatchObject([
    [{ text: expect.stringMatching(/^What is this\?/) }, image],
    [{ text: expect.stringMatching(/^Which page is this\?/) }, image],
  ]);
});

test("a table is previewed as it will be read, with what is ambiguous in it", async ({ page }) => {
  const buffer = Buffer.from(
    "Tag;Straße;Betrag\r\n01/02/2026;<b>Mühlweg</b>;1.234,50\r\n03/04/2026;Königsallee;17,25\r\n",
    "latin1",
  );
  await page.goto("/");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "Umsätze #1.csv", mimeType: "text/csv", buffer });
  await button(page, "Files").click();
  await page.getByRole("treeitem", { name: "Umsätze #1.csv" }).click();
  const preview = page.getByRole("region", { name: "Umsätze #1.csv" });
  await expect(preview.getByRole("columnheader")).toHaveText([/^Tag/, "Straße text", "Betrag number"]);
  await expect(preview.getByRole("row").nth(1)).toContainText(/<b>Mühlweg<\/b>1234\.5/);
  await expect(preview.getByRole("list", { name: "Profile" })).toContainText(
    /2 rows.*semicolon.*Decimal mark: comma/,
  );
  await expect(preview.getByRole("status")).toContainText("Tag");
  await expect(preview.getByRole("status")).toContainText("upload a copy saved as UTF-8");
  await expectAccessible(page);
});

test("a workbook that a cell saves is listed, and previewed sheet by sheet", async ({ page }) => {
  test.setTimeout(FIRST_CELL_MS + 90_000);
  await openCodeAgent(page);
  await button(page, "Kernel").click();
  await page.getByLabel("Python code").fill(`import pandas as pd
with pd.ExcelWriter("artifacts/book.xlsx") as book:
    pd.DataFrame({"region": ["North"], "units": [22]}).to_excel(book, sheet_name="Sales", index=False)
    pd.DataFrame({"item": ["Rent"], "cost": [900]}).to_excel(book, sheet_name="R&D #2", index=False)`);
  await button(page, "Run cell").click();
  await button(page, "Files").click();
  await page.getByRole("treeitem", { name: "book.xlsx" }).click({ timeout: FIRST_CELL_MS });
  await expect(page.getByRole("row", { name: "North 22" })).toBeVisible();
  await page.getByLabel("Sheet").selectOption("R&D #2");
  await expect(page.getByRole("row", { name: "Rent 900" })).toBeVisible();
});
