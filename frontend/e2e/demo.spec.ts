import { readFile } from "node:fs/promises";
import {
  button,
  conversation,
  expect,
  expectAccessible,
  expectImagesLoaded,
  FIRST_CELL_MS,
  panel,
  tabs,
  test,
} from "./support/test";

// Asking for the page has its settings saved before these replace them.
test.beforeEach(async ({ product, page: _ }) => {
  await product.api("PUT", "/api/settings", {});
  await product.api("PUT", "/api/demo");
});

test.afterEach(({ product }) => product.api("DELETE", "/api/demo"));

test("the demo says that its model is scripted, and runs real agents", async ({ page }) => {
  test.setTimeout(FIRST_CELL_MS + 90_000);
  const notice = page.getByText("Demo: the model is scripted.");
  await page.goto("/");
  await expect(notice).toBeVisible();
  await expectAccessible(page);

  await button(page, "Analyse the sales table three ways").click();
  await expect(tabs(page)).toHaveText([/Done/, /Done/, /Done/, /Done/], { timeout: FIRST_CELL_MS });
  await expect(conversation(page).getByRole("article", { name: /^Code agent/ })).toHaveCount(3);
  await expectImagesLoaded(page, 3);
  await expect(notice).toBeVisible();

  await button(page, "Files").click();
  await expect(panel(page).getByRole("tree")).toContainText("sales.csv");
  await expectAccessible(page);
});

test("a citation opens its quote in the stored page, and a false quote stays out", async ({ page }) => {
  await page.goto("/");
  await button(page, "Research whether the Skerrow tidal ferry works").click();
  await expect(tabs(page)).toHaveText([/Done/, /Done/], { timeout: 60_000 });
  await tabs(page).last().click();

  const sources = conversation(page).getByRole("list", { name: "Sources" }).getByRole("listitem");
  await expect(sources).toHaveText([/Analysed/, /Analysed/, /Analysed/, /Failed/]);
  await page.getByRole("button", { name: /^Findings.*1 failed/ }).click();
  const falseQuote = page.getByRole("listitem").filter({ hasText: "99% of its" });
  await expect(falseQuote).toContainText("Not in the source");
  const report = page.getByRole("region", { name: "Report" });
  await expect(report).not.toContainText("99%");
  await expectAccessible(page);

  await button(report, "Source 2: Harbour board: the ferry's first year").first().click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Checked means that the quote is in the source.");
  await expect(dialog.locator("mark")).toHaveText([
    "The ferry carried **48,200 passengers** in its first year.",
  ]);
  await expectAccessible(page);
  await button(dialog, "Close").click();

  for (const format of ["Markdown", "HTML"]) {
    const [download] = await Promise.all([page.waitForEvent("download"), button(report, format).click()]);
    const exported = await readFile(await download.path(), "utf8");
    expect(exported).toContain("The ferry carried 48,200 passengers in its first year.");
    expect(exported.startsWith("<!doctype html>")).toBe(format === "HTML");
  }
});
