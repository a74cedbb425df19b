import { test as base, expect, type Page } from "@playwright/test";
import type { SessionList } from "../../src/api/generated";
import { findViolations } from "./axe";
import { ScriptedModel } from "./model";
import { Product } from "./product";

export { expect };

export const API_KEY = "sk-test-0123456789";

/** Installing the sandbox's Python happens once on a machine, in whichever test first runs code. */
export const FIRST_CELL_MS = 300_000;

interface Fixtures {
  model: ScriptedModel;
  /** Console errors that the test provokes on purpose. Any other fails it. */
  expectedErrors: RegExp[];
}

export const test = base.extend<Fixtures, { product: Product }>({
  product: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const product = await Product.launch();
      await use(product);
      await product.dispose();
    },
    { scope: "worker", timeout: 180_000 },
  ],

  baseURL: ({ product }, use) => use(product.url),

  model: async ({ product }, use) => {
    const model = new ScriptedModel();
    await model.listen();
    await product.api("PUT", "/api/settings", {
      providers: [{ name: "local", endpoint: model.endpoint, token: API_KEY }],
      models: [
        {
          name: "small",
          provider: "local",
          model_id: "small-1",
          context_window: 16_000,
          input_price: 2,
          output_price: 10,
        },
        { name: "large", provider: "local", model_id: "large-1" },
      ],
      assignments: { default: "small" },
    });
    await use(model);
    model.close();
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  expectedErrors: ({}, use) => use([]),

  // The model comes with settings, so that no test finds those of the one before it, or the wizard.
  page: async ({ page, product, model: _settings, expectedErrors }, use) => {
    const { sessions } = await product.api<SessionList>("GET", "/api/sessions");
    for (const { id } of sessions) await product.api("DELETE", `/api/sessions/${id}`);

    const errors: string[] = [];
    const foreign: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("request", (request) => {
      if (/^http/.test(request.url()) && new URL(request.url()).origin !== product.url)
        foreign.push(request.url());
    });
    await use(page);
    expect(errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error)))).toEqual([]);
    expect(foreign).toEqual([]);
  },
});

export const composer = (page: Page) => page.getByRole("textbox", { name: "Message", exact: true });
export const conversation = (page: Page) => page.getByRole("region", { name: "Conversation" });
/** The first, because a session that has no name yet is listed under the same words. */
export const homeLink = (page: Page) => page.getByRole("link", { name: "New session", exact: true }).first();
export const panel = (page: Page) => page.getByRole("complementary");
export const providers = (page: Page) =>
  panel(page).locator("section", { has: page.getByRole("heading", { name: "Providers" }) });
export const tabs = (page: Page) => page.getByRole("tablist", { name: "Tabs" }).getByRole("tab");
export const button = (scope: Pick<Page, "getByRole">, name: string) =>
  scope.getByRole("button", { name, exact: true });

export async function send(page: Page, message: string) {
  await composer(page).fill(message);
  await composer(page).press("Enter");
}

/** Opens the page and starts a session with this message. */
export async function begin(page: Page, message: string) {
  await page.goto("/");
  await send(page, message);
  await expect(conversation(page)).toContainText(message);
}

/** Opens the page on an empty code tab. */
export async function openCodeAgent(page: Page) {
  await page.goto("/");
  await page.getByRole("region", { name: "Agents" }).getByRole("button", { name: /^Code/ }).click();
  await expect(page.getByRole("heading", { name: "Code agent" })).toBeVisible();
}

/** Chooses from a picker, such as that of the approval mode. */
export async function pick(
  page: Page,
  picker: string,
  choice: string,
  scope: Pick<Page, "getByRole"> = page,
) {
  await scope.getByRole("button", { name: `${picker}: ` }).click();
  await page.getByRole("menuitemradio", { name: new RegExp(`^${choice}(?! and)`) }).click();
  await expect(button(scope, `${picker}: ${choice}`)).toBeVisible();
}

export async function expectFinished(page: Page) {
  await expect(tabs(page).and(page.getByRole("tab", { selected: true }))).toContainText("Done");
}

export async function expectImagesLoaded(page: Page, count: number) {
  const images = conversation(page).locator("img");
  const loaded = () =>
    images.evaluateAll((all: HTMLImageElement[]) => all.filter((img) => img.naturalWidth > 0).length);
  await expect(images).toHaveCount(count);
  await expect.poll(loaded).toBe(count);
}

/** Checks the view as it stands, in the light and in the dark theme. */
export async function expectAccessible(page: Page) {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-scheme", colorScheme);
    expect(
      await findViolations(page, colorScheme === "light" ? "everything" : "colours"),
      colorScheme,
    ).toEqual([]);
  }
}
