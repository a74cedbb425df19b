import {
  API_KEY,
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  send,
  test,
} from "./support/test";

test("the wizard leads from a provider through a tested model to a first task", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 503/);
  model.listed = [{ id: "acme/retired" }, { id: "acme/seer", context_length: 64_000 }];
  model.script = (turn) => {
    if (turn.request.model === "acme/retired") turn.refuse(404, "This model is retired");
    else if (turn.offers("look_up_code") && turn.step === 0) turn.call("look_up_code", { room: "galley" });
    else turn.say(`You said: ${turn.asked}`);
  };
  await product.api("PUT", "/api/settings", {});
  await page.goto("/");

  await page.getByRole("radio", { name: "OpenRouter" }).check();
  await expect(page.getByLabel("Endpoint")).toHaveValue("https://openrouter.ai/api/v1");
  await page.getByLabel("Endpoint").fill("localhost");
  await page.getByLabel("API key").fill(API_KEY);
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Endpoint")).toHaveAccessibleDescription(/^Must be a URL/);
  await expectAccessible(page);
  await page.getByLabel("Endpoint").fill(`${product.url}/no-api`);
  await button(page, "Continue").click();
  await expect(page.getByText("could not be listed")).toContainText("on the previous step");
  await button(page, "Back").click();
  await page.getByLabel("Endpoint").fill(` ${new URL(model.endpoint).origin}/ `);
  await button(page, "Continue").click();
  await expect(page.getByRole("heading", { name: "Choose a model" })).toBeFocused();

  const verdicts = page.getByRole("list", { name: "Test results" });
  await button(page, "acme/retired").click();
  await button(page, "Test the model").click();
  await expect(verdicts).toContainText("This model is retired");
  await page.getByRole("button", { name: "acme/seer" }).click();
  await button(page, "Test the model").click();
  await expect(verdicts).toContainText(/Streaming works.*Tool calling works/s);
  expect(await product.api("GET", "/api/settings")).toEqual({});
  await button(page, "Save and continue").click();
  await expect(page.getByRole("heading", { name: "Ready to work" })).toBeVisible();
  expect(await product.api("GET", "/api/settings")).toMatchObject({
    providers: [{ endpoint: model.endpoint }],
  });

  await page.getByLabel("Your first task").fill("Ahoy");
  await button(page, "Start").click();
  await expectFinished(page);
  await expect(conversation(page)).toContainText("You said: Ahoy");
  expect(model.turns.at(-1)).toMatchObject({
    authorization: `Bearer ${API_KEY}`,
    request: { model: "acme/seer" },
  });
  await expect(product.api("PUT", "/api/demo")).rejects.toThrow(/409.*A model is set up/);
});

test("the wizard is skipped and reopened, and the demo entered and left, with settings untouched", async ({
  page,
  product,
  model,
}) => {
  const withModel = {
    providers: [{ name: "local", endpoint: model.endpoint }],
    models: [{ name: "small", provider: "local" }],
  };
  const wizard = page.getByRole("region", { name: "First steps" });
  await product.api("PUT", "/api/settings", {});
  await page.goto("/");
  await button(page, "Skip for now").click();
  await page.reload();
  await send(page, "/setup");

  await button(page, "Try the demo").click();
  await expect(button(page, "Analyse the sales table three ways")).toBeVisible();
  await send(page, "Who are you?");
  await expect(conversation(page)).toContainText("I am a script");
  expect(await product.api("GET", "/api/settings")).toEqual({});
  await button(page, "Leave the demo").click();
  await expect(wizard).toBeVisible();
  await expect(page.getByText("Demo: the model is scripted.")).toBeHidden();

  await product.api("PUT", "/api/demo");
  await product.api("PUT", "/api/settings", withModel);
  expect(await product.api("GET", "/api/demo")).toEqual({ on: false, fixed: false });
});
