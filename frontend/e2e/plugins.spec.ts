import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Product } from "./support/product";
import {
  test as base,
  begin,
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  panel,
  send,
} from "./support/test";

const EXAMPLES = join(import.meta.dirname, "../../examples");
const jarOf = (name: string) => join(EXAMPLES, name, "target", `${name}.jar`);

const test = base.extend({
  product: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      if (!existsSync(jarOf("harbour"))) execFileSync(join(EXAMPLES, "build"), { stdio: "inherit" });
      const product = await Product.launchPackaged((configDir) => {
        const plugins = join(configDir, "plugins");
        mkdirSync(plugins);
        copyFileSync(jarOf("haiku"), join(plugins, "haiku.jar"));
        copyFileSync(jarOf("haiku"), join(plugins, "haiku2.jar"));
        copyFileSync(jarOf("harbour"), join(plugins, "harbour.jar"));
        writeFileSync(join(plugins, "half-downloaded.jar"), "PK");
      });
      await use(product);
      await product.dispose();
    },
    { scope: "worker", timeout: 300_000 },
  ],
});

test("the examples run in the executable jar, and Settings says what became of each jar", async ({
  page,
  product,
  model,
}) => {
  model.script = (turn) => {
    if (turn.step > 0) return turn.say("All asked.");
    turn.call("berth_fee", { length: 12 });
    turn.call("knots_to_kmh", { knots: 10 });
    turn.call("web_search", { query: "dredging" });
  };
  await begin(page, "Ask the harbour");
  await expectFinished(page);
  const toldTheModel = JSON.stringify(model.turns.map(({ request }) => request));
  for (const text of ["launch_haiku_agent", "36 euros", "18.52", "The east basin closes in May."])
    expect(toldTheModel).toContain(text);

  await product.api("PUT", "/api/settings", {
    providers: [{ name: "perch", chat_model: "parrot" }],
    models: [{ name: "polly", provider: "perch", model_id: "any" }],
    harbour: { fee_per_metre: 5 },
  });
  expect(await product.api("GET", "/api/harbour/fees")).toEqual({ fee_per_metre: 5 });
  await page.goto("/");
  await page
    .getByRole("region", { name: "Agents" })
    .getByRole("button", { name: /^Haiku/ })
    .click();
  await expect(page.getByRole("heading", { name: "Haiku agent" })).toBeVisible();
  await send(page, "Slack tide");
  await expect(conversation(page)).toContainText("Squawk! Slack tide");

  await button(page, "Settings").click();
  await expect(panel(page).getByLabel("Fee per metre")).toHaveValue("5");
  const section = panel(page).getByRole("region", { name: "Plug-ins" });
  const jar = (name: string) => section.getByRole("listitem", { name, exact: true });
  await expect(jar("haiku.jar")).toHaveText("haiku.jarLoadedAgentshaiku");
  await expect(jar("haiku2.jar")).toContainText(/Loaded in part.*HaikuAgent is left out.*'haiku'/);
  await expect(jar("half-downloaded.jar")).toContainText("Not loadedIt is not a jar");
  await expect(jar("harbour.jar").getByRole("definition")).toHaveText([
    "berth_feeknots_to_kmh",
    "parrot",
    "harbour",
    "GET /api/harbour/fees",
    "notices (SearchEngine)",
  ]);
  await expect(section).toContainText(join(product.configDir, "plugins"));
  await section.scrollIntoViewIfNeeded();
  await expectAccessible(page);
});
