import type { Page } from "@playwright/test";
import {
  API_KEY,
  begin,
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  panel,
  send,
  tabs,
  test,
} from "./support/test";

async function chatTwice(page: Page) {
  await begin(page, "alpha");
  await expectFinished(page);
  await send(page, "beta");
  await expect(button(page, "Regenerate")).toHaveCount(2);
}

const side = (page: Page, name: "Original" | "New") => page.getByRole("region", { name: `${name} reply` });

test("the inspector shows the body that the provider got, its cost and what changed", async ({
  page,
  model,
  context,
}) => {
  await chatTwice(page);
  await button(page, "Debug").click();
  await panel(page)
    .getByRole("button", { name: /^Call 2/ })
    .click();
  await expect(panel(page)).toContainText(
    /Tokens in\s*1,200\s*Tokens out\s*34\s*Cost\s*\$0\.00274\s*First token\s*\d/,
  );
  await expectAccessible(page);

  const part = panel(page).getByRole("tabpanel");
  await panel(page).getByRole("tab", { name: "Request" }).click();
  expect(JSON.parse(await part.locator("pre").innerText())).toEqual(model.turns[1]?.request);
  await panel(page).getByRole("tab", { name: "Reply" }).click();
  await expect(part).toContainText("You said: beta");
  await panel(page).getByRole("tab", { name: "Changes" }).click();
  await expect(part.getByRole("button", { name: /Added/ })).toHaveText([/You said: alpha/, /beta/]);

  // As on plain HTTP, where the browser offers no clipboard API.
  await context.grantPermissions(["clipboard-read"]);
  const clipboard = await page.evaluateHandle(() => navigator.clipboard);
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await button(page, "Copy as curl").click();
  const command = await clipboard.evaluate((real) => real.readText());
  expect(command).toContain(`${model.endpoint}/chat/completions`);
  expect(command).toContain("$LLM_API_KEY");
  expect(command).not.toContain(API_KEY);
});

test("an edited call runs on with another model, beside the original reply", async ({ page, model }) => {
  await chatTwice(page);
  await button(page, "Inspect the model call").last().click();
  await button(page, "Edit and run again").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Model").selectOption("large");
  await dialog.getByLabel("4. User").fill("gamma");
  await expectAccessible(page);
  await button(dialog, "Run in a new tab").click();

  await expect(side(page, "Original")).toContainText(/small.*You said: beta/s);
  await expect(side(page, "New")).toContainText(/large.*You said: gamma/s);
  await expectFinished(page);
  await expect(conversation(page).getByText("You said: gamma")).toHaveCount(1);
  await expect(conversation(page)).toContainText("fresh kernel");
  expect(model.turns[2]?.request.model).toBe("large-1");

  await button(page, "2 earlier messages").click();
  await expect(conversation(page).locator(".bubble")).toHaveText(["alpha", "gamma"]);
  await button(page, "Inspect the model call").click();
  await panel(page).getByRole("tab", { name: "Changes" }).click();
  await expect(panel(page).locator("ins")).toContainText(["large-1", "gamma"]);
  await expectAccessible(page);

  await send(page, "delta");
  await expect(conversation(page)).toContainText("You said: delta");
  await tabs(page).first().click();
  await expect(conversation(page).locator(".bubble")).toHaveText(["alpha", "beta"]);
});

test("regenerating, and editing and resending, each go on in a new tab", async ({ page, model }) => {
  await chatTwice(page);
  const { script } = model;
  model.script = (turn) => turn.say("Another take");
  await button(page, "Regenerate").last().click();
  await expect(side(page, "Original")).toContainText("You said: beta");
  await expect(side(page, "New")).toContainText("Another take");
  expect(model.turns[2]?.request).toEqual(model.turns[1]?.request);

  model.script = script;
  await tabs(page).first().click();
  await expect(conversation(page).locator(".bubble")).toHaveText(["alpha", "beta"]);
  await expect(side(page, "New")).toBeHidden();
  await button(page, "Edit and resend").first().click();
  await page.getByLabel("Edited message").fill("omega");
  await button(page, "Resend").click();
  await expect(side(page, "Original")).toContainText("You said: alpha");
  await expect(side(page, "New")).toContainText("You said: omega");
  expect(model.turns[3]?.request.messages.slice(1)).toMatchObject([{ role: "user", content: "omega" }]);

  await button(page, "Edit and resend").click();
  await page.getByLabel("Edited message").fill("psi");
  await button(page, "Resend").click();
  await expect(side(page, "New")).toContainText("You said: psi");
  await expect(tabs(page)).toHaveCount(4);
});
