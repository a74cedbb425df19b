import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../src/api/documents";
import { API_KEY, button, expect, expectAccessible, panel, providers, test } from "./support/test";

test("settings are found, refused at their field, guarded, and saved with the key kept", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  const settings = await product.api<Settings>("GET", "/api/settings");
  await product.api("PUT", "/api/settings", { ...settings, notebook: { kept: true } });
  await page.goto("/");
  await button(page, "Settings").click();
  const steps = page.getByLabel("Max steps");
  const endpoint = providers(page).getByLabel("Endpoint");

  await test.step("a search narrows the form, and a link goes to its group", async () => {
    await expect(endpoint).toBeVisible();
    await page.getByLabel("Find a setting").fill("max_steps");
    await expect(steps).toBeInViewport();
    await expect(endpoint).toBeHidden();
    await button(panel(page), "Appearance").click();
    await expect(button(panel(page), "Appearance")).toHaveAttribute("aria-current", "true");
    await expect(page.getByRole("radio", { name: "Kelp" })).toBeInViewport();
  });

  await test.step("a wrong value is named at its field, before and after Save", async () => {
    await steps.fill("0");
    await endpoint.fill(`${model.endpoint}/other`);
    await expect(steps).toHaveAccessibleDescription("Must be 1 or more, not 0");
    await expect(panel(page)).toContainText("saving will clear it");
    await button(page, "Save").click();
    await expect(steps).toBeFocused();
    await expect(panel(page).getByRole("alert")).toContainText("max_steps");
    await expectAccessible(page);
  });

  await test.step("closing asks first, and discarding ends the preview", async () => {
    await page.getByRole("radio", { name: "Kelp" }).check();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "kelp");
    await button(page, "Close panel").click();
    await button(page.getByRole("dialog"), "Cancel").click();
    await expect(steps).toHaveValue("0");
    await button(panel(page), "Discard").click();
    await expect(endpoint).toHaveValue(model.endpoint);
    await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
  });

  const file = join(product.configDir, "settings.json");
  const onDisk = (): Settings => JSON.parse(readFileSync(file, "utf8"));

  await test.step("text that is no value yet stops the save", async () => {
    const name = page.getByRole("group", { name: "Model 1" }).getByLabel("Name", { exact: true });
    await name.fill("large");
    await expect(name).toHaveAccessibleDescription("This name is already in use.");
    await name.fill("renamed");
    const json = page.getByRole("textbox", { name: "notebook" });
    await json.fill('{"kept": ');
    await button(page, "Save").click();
    await expect(json).toBeFocused();
    await json.fill('{"kept": true, "added": 1}');
  });

  await test.step("a hand edit made meanwhile is kept, and a clash is asked about", async () => {
    await steps.fill("12");
    writeFileSync(file, JSON.stringify({ ...onDisk(), limits: { max_steps: 7, budget_tokens: 500 } }));
    await steps.press("Enter");
    await expect(panel(page)).toContainText("limits.max_steps also changed");
    expect(onDisk().limits).toMatchObject({ max_steps: 7 });
    await button(page, "Keep mine").click();
    await expect(panel(page)).toContainText("Saved and in use");
    expect(onDisk()).toMatchObject({
      providers: [{ token: API_KEY }],
      assignments: { default: "renamed" },
      limits: { max_steps: 12, budget_tokens: 500 },
      notebook: { kept: true, added: 1 },
    });
  });
});
