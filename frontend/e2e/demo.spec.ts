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

test.use({ flags: ["--demo"] });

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
