import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  homeLink,
  openCodeAgent,
  send,
  tabs,
  test,
} from "./support/test";

test.beforeEach(({ model }) => {
  model.script = (turn) => turn.say("Ready.");
});

test("the launcher and the tab menu open an agent directly, and drafts stay with their tab", async ({
  page,
  model,
}) => {
  await openCodeAgent(page);
  await send(page, "Hello");
  await expectFinished(page);
  expect(model.turns[0]?.offers("execute_code")).toBe(true);

  await composer(page).fill("half a thought");
  await button(page, "New tab").click();
  await page.getByRole("menuitem", { name: "Code" }).click();
  await expect(tabs(page)).toHaveCount(2);
  await expect(composer(page)).toHaveValue("");
  await page.reload();
  await tabs(page).first().click();
  await expect(composer(page)).toHaveValue("half a thought");
});

test("a broken settings file is named in a banner until it is mended", async ({ page, product }) => {
  const file = join(product.configDir, "settings.json");
  const sound = readFileSync(file);
  const banner = page.getByRole("alert");
  try {
    writeFileSync(file, '{\n  "theme": "dark",\n  oops\n}');
    await expect(async () => {
      await page.goto("/");
      await expect(banner).toContainText("line 3", { timeout: 2000 });
    }).toPass();
  } finally {
    writeFileSync(file, sound);
  }
  await expect(async () => {
    if (await banner.isVisible()) await button(banner, "Check again").click({ timeout: 2000 });
    await expect(banner).toBeHidden({ timeout: 2000 });
  }).toPass();
});

test("the page fits a phone", async ({ page, model }) => {
  model.script = (turn) =>
    turn.say(
      `| a | b |\n|---|---|\n| ${"wide".repeat(30)} | 2 |\n\n\`\`\`python\nx = "${"long".repeat(40)}"\n\`\`\``,
    );
  await page.setViewportSize({ width: 390, height: 780 });
  await begin(page, "On the move");
  await expectFinished(page);
  await expect(button(page, "Send")).toBeInViewport({ ratio: 1 });
  expect(await conversation(page).evaluate((view) => view.scrollWidth - view.clientWidth)).toBe(0);
  await expectAccessible(page);
  await button(page, "Show sessions").click();
  await homeLink(page).click();
  await expect(page.getByRole("navigation")).toBeHidden();
});
