import type { Page } from "@playwright/test";
import { OAuth2Server } from "oauth2-mock-server";
import { ScriptedModel } from "./support/model";
import { Product } from "./support/product";
import {
  test as base,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  panel,
  send,
} from "./support/test";

const PASSWORD = "correct horse battery";

const test = base.extend<{ provider: OAuth2Server; team: Product }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  provider: async ({}, use) => {
    const provider = new OAuth2Server();
    await provider.issuer.keys.generate("RS256");
    await provider.start(0, "127.0.0.1");
    // Under another name than Quarterdeck's, the way back crosses sites as it does in earnest.
    provider.issuer.url = `http://localhost:${provider.address().port}`;
    await use(provider);
    await provider.stop();
  },
  team: [
    async ({ provider }, use) => {
      const team = await Product.launchWith(
        {
          QUARTERDECK_OIDC_ISSUER: provider.issuer.url ?? "",
          QUARTERDECK_OIDC_CLIENT_ID: "quarterdeck",
          QUARTERDECK_OIDC_CLIENT_SECRET: "made-up-secret",
          QUARTERDECK_OIDC_LABEL: "Harbour ID",
          QUARTERDECK_OIDC_JOIN: "example.org",
        },
        "--multi-user",
      );
      await use(team);
      await team.dispose();
    },
    { timeout: 180_000 },
  ],
  baseURL: ({ team }, use) => use(team.url),
  // The usual page starts a server that runs open.
  page: async ({ context }, use) => use(await context.newPage()),
});

const signOut = (page: Page) => page.getByRole("button", { name: /^Sign out/ });
const dialog = (page: Page) => page.getByRole("dialog");

async function signIn(page: Page, name: string, password: string) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await button(page, "Sign in").click();
}

async function choosePassword(page: Page, password: string) {
  await page.getByLabel("New password").fill(password);
  await page.getByLabel("Repeat it").fill(password);
  await page.getByLabel("Repeat it").press("Enter");
}

test("a team's server, from the printed key to users who come and go", async ({
  page,
  browser,
  team,
  provider,
}) => {
  test.setTimeout(240_000);
  const model = new ScriptedModel();
  await model.listen();
  model.script = (turn) =>
    turn.step === 0 ? turn.call("show_html", { source: "<p>Framed</p>" }) : turn.say("Shown.");
  const guest = await (await browser.newContext({ baseURL: team.url })).newPage();

  await test.step("the owner comes in with the printed key, and sets up the administrator", async () => {
    await expect.poll(() => team.output).toContain("running at");
    const key = team.output.match(/qd_\w+/)?.[0] ?? "";
    const settings = {
      providers: [{ name: "local", endpoint: model.endpoint }],
      models: [{ name: "small", provider: "local" }],
    };
    const asOwner = { headers: { "X-API-Key": key } };
    await expect(await page.request.put("/api/settings", { ...asOwner, data: settings })).toBeOK();
    await page.goto("/");
    await signIn(page, "admin", "a wrong guess");
    await expect(page.getByRole("alert")).toContainText("is wrong");
    await expectAccessible(page);
    await signIn(page, "admin", key);
    await expect(page.getByRole("heading", { name: "Set up the administrator" })).toBeVisible();
    await page.getByLabel("Name").fill("captain");
    await choosePassword(page, PASSWORD);
    await expect(signOut(page)).toContainText("captain");
    expect((await page.request.get("/api/sessions", asOwner)).status()).toBe(401);
  });

  await test.step("streams and sandboxed frames work with the cookie", async () => {
    await send(page, "Show it");
    await expect(conversation(page).frameLocator("iframe").first().getByText("Framed")).toBeVisible();
    expect(await page.evaluate(() => document.cookie)).toBe("");
  });

  await test.step("a personal key works until it is revoked", async () => {
    await button(page, "Settings").click();
    await button(page, "New key").click();
    await page.getByLabel("What is it for?").fill("Nightly job");
    await button(page, "Create key").click();
    const headers = { "X-API-Key": await panel(page).getByText(/^qd_/).innerText() };
    await expect(await guest.request.get("/api/sessions", { headers })).toBeOK();
    await button(page, "Revoke Nightly job").click();
    await button(dialog(page), "Revoke").click();
    await expect(panel(page).getByText("Nightly job")).toBeHidden();
    expect((await guest.request.get("/api/sessions", { headers })).status()).toBe(401);
  });

  await test.step("a reset password leads its user back to the sign-in, and drafts last until sign-out", async () => {
    await button(page, "Add a user").click();
    await dialog(page).getByLabel("Name").fill("mate");
    await choosePassword(page, PASSWORD);
    await expect(button(page, "Manage mate")).toBeVisible();
    await guest.goto("/");
    await guest.getByText("No password, or forgot it?").click();
    await expect(guest.getByText("If you run this server")).toContainText("with the name and key");
    await signIn(guest, "Mate", PASSWORD);
    await composer(guest).fill("Unsent words");

    await button(page, "Manage mate").click();
    await page.getByRole("menuitem", { name: "Reset password" }).click();
    await choosePassword(page, "another password");
    await expect(guest.getByText("Your sign-in has ended")).toBeVisible();
    await signIn(guest, "mate", "another password");
    await expect(composer(guest)).toHaveValue("Unsent words");
    await signOut(guest).click();
    await expect(button(guest, "Sign in")).toBeVisible();
    expect(await guest.evaluate(() => JSON.stringify(localStorage))).not.toContain("Unsent");
  });

  await test.step("the identity provider's users join as the administrator chose", async () => {
    let claims = {};
    provider.service.on("beforeTokenSigning", (token) => Object.assign(token.payload, claims));
    provider.service.on("beforeUserinfo", (reply) => Object.assign(reply.body, claims));
    const arriveAs = (identity: object) => {
      claims = identity;
      return guest.getByRole("link", { name: "Continue with Harbour ID" }).click();
    };
    const pilot = { sub: "1", email: "pilot@example.org", email_verified: true };
    const namesake = { sub: "2", preferred_username: "captain", email: pilot.email, email_verified: false };

    await arriveAs({ ...pilot, aud: "another-client" });
    await expect(guest.getByText("identity provider failed")).toBeVisible();
    await guest.goto("/api/access/oidc/callback?state=unknown&code=unknown");
    await expect(guest.getByText("began in another browser")).toBeVisible();
    await arriveAs(pilot);
    await expect(signOut(guest)).toContainText(pilot.email);
    await signOut(guest).click();

    await arriveAs(namesake);
    await expect(guest.getByText("waiting for an administrator's approval")).toBeVisible();
    await page.reload();
    await button(panel(page), "Approve").click();
    await expect(button(panel(page), "Approve")).toBeHidden();
    await arriveAs(namesake);
    await expect(signOut(guest)).toContainText("captain 2");

    await button(page, "Manage captain 2").click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await button(page, "Delete user").click();
    await expect(button(guest, "Sign in")).toBeVisible();
  });
  await guest.context().close();
  model.close();
});
