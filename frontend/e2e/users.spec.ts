import { type APIRequestContext, type Browser, test as base, type Page } from "@playwright/test";
import { ScriptedModel } from "./support/model";
import { Product } from "./support/product";
import { button, conversation, expect, expectAccessible, panel, send } from "./support/test";

const PASSWORD = "correct horse battery";

const test = base.extend<{ team: Product }>({
  team: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const variables = { QUARTERDECK_MULTI_USER: "true", QUARTERDECK_PASSWORD: PASSWORD };
      const team = await Product.launchWith(variables);
      await use(team);
      await team.dispose();
    },
    { timeout: 180_000 },
  ],
});

/** Gets the client its cookie, and returns the header that must go with it. */
async function enter(client: APIRequestContext, url: string, name: string) {
  const data = { name, password: PASSWORD };
  await expect(await client.post(`${url}/api/access/sign-in`, { data })).toBeOK();
  const { csrf_token } = await (await client.get(`${url}/api/access`)).json();
  return { "X-CSRF-Token": String(csrf_token) };
}

async function signIn(browser: Browser, url: string, name: string, failures: string[]): Promise<Page> {
  const page = await (await browser.newContext()).newPage();
  page.on("pageerror", (error) => failures.push(error.message));
  page.on("response", (reply) => reply.status() >= 400 && failures.push(`${reply.status()} ${reply.url()}`));
  await page.context().setExtraHTTPHeaders(await enter(page.request, url, name));
  await page.goto(url);
  await expect(page.getByRole("heading", { name: "What should we work on?" })).toBeVisible();
  return page;
}

const section = (page: Page, name: string) => panel(page).getByRole("region", { name, exact: true });

test("a user works in private within the limits that the administrator sets", async ({
  browser,
  request,
  team,
}) => {
  const model = new ScriptedModel();
  await model.listen();
  const headers = await enter(request, team.url, "admin");
  const settings = {
    providers: [{ name: "local", endpoint: model.endpoint }],
    models: [{ name: "small", provider: "local", model_id: "small-1", input_price: 2, output_price: 10 }],
  };
  await expect(await request.put(`${team.url}/api/settings`, { headers, data: settings })).toBeOK();
  await expect(
    await request.post(`${team.url}/api/users`, { headers, data: { name: "analyst", password: PASSWORD } }),
  ).toBeOK();
  const failures: string[] = [];
  const admin = await signIn(browser, team.url, "admin", failures);
  const user = await signIn(browser, team.url, "analyst", failures);

  await send(user, "My private plan");
  await expect(conversation(user)).toContainText("You said: My private plan");
  await user.getByRole("button", { name: /^Files/ }).click();
  await expect(panel(user).getByRole("button", { name: /^Folder:/ })).toBeDisabled();
  await button(user, "Library").click();
  await expect(panel(user).getByRole("tab")).toHaveText(["Tools", "Memory", "Profiles"]);
  await expect(panel(user)).toContainText("execute_code");
  await expect(button(user, "Add servers")).toBeHidden();

  await button(user, "Settings").click();
  await expect(section(user, "Your usage")).toContainText("of 50,000,000");
  await expect(
    panel(user).getByRole("heading", {
      name: /^(Providers|Models|Sandbox|Plug-ins|Users|Usage and limits)$/,
    }),
  ).toHaveCount(0);
  await expectAccessible(user);
  await section(user, "Theme").getByRole("radio", { name: "Dark", exact: true }).check();
  await expect(user.locator("html")).toHaveAttribute("data-theme", "dark");

  await button(admin, "Settings").click();
  const row = section(admin, "Usage and limits").getByRole("listitem", { name: "analyst" });
  await button(row, "Set limits").click();
  await admin.getByLabel("Tokens in a period").fill("10");
  await button(admin, "Save limits").click();
  await expect(row).toContainText("1,234 of 10");
  await expect(admin.locator("html")).toHaveAttribute("data-theme", "light");
  await expect(admin.locator("body")).not.toContainText("My private plan");
  expect(failures).toEqual([]);

  await user.reload();
  await expect(user.locator("html")).toHaveAttribute("data-theme", "dark");
  await send(user, "One more thing");
  await expect(user.getByText(/of your 10 tokens for this month/).first()).toBeVisible();
  await admin.goto(user.url());
  await expect(admin.getByText(/There is no session/).first()).toBeVisible();
  await Promise.all([admin.context().close(), user.context().close()]);
  model.close();
});
