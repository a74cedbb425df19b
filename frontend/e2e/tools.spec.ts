import { join } from "node:path";
import { begin, button, conversation, expect, expectAccessible, panel, test } from "./support/test";

const EVERYTHING = join(
  import.meta.dirname,
  "../../tools-mcp/node_modules/@modelcontextprotocol/server-everything/dist/index.js",
);

const PASTED = `// From another client
"servers": {
  "demo": { "command": "node", "args": [${JSON.stringify(EVERYTHING)}], "env": { "API_KEY": "canary-key" } },
  "dead": { "command": "no-such-program" },
}`;

test("pasted servers show their state, and their tools are found, approved and removed", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  await page.goto("/");
  await button(page, "Library").click();
  await panel(page).getByRole("tab", { name: "Tools" }).click();
  await button(page, "Add servers").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Configuration").fill('{"old": {"type": "sse", "url": "http://127.0.0.1/sse"}}');
  await button(dialog, "Add").click();
  await expect(dialog.getByRole("alert")).toContainText("'old' cannot be added. The HTTP+SSE transport");
  await dialog.getByLabel("Configuration").fill(PASTED);
  await button(dialog, "Add").click();

  const demo = page.getByRole("listitem", { name: "demo", exact: true });
  const dead = page.getByRole("listitem", { name: "dead", exact: true });
  await expect(dead).toContainText("'no-such-program' is not on the PATH");
  await expect(demo).toContainText(/Connected · \d+ tools/);
  expect(JSON.stringify(await product.api("GET", "/api/settings"))).not.toContain("canary-key");

  await page.getByRole("searchbox", { name: "Search tools" }).fill("DEMO logging");
  const found = page.getByRole("region", { name: "From demo" }).getByRole("listitem");
  await expect(found).toHaveText([/demo__toggle-simulated-logging.*Asks first/]);
  await found.getByRole("button").click();
  await expect(found).toContainText(/Used by\s*Command/i);
  await expectAccessible(page);

  await button(dead, "Remove dead").click();
  await button(dialog, "Remove").click();
  await expect(dead).toBeHidden();
  await button(demo, "Turn demo off").click();
  await expect(found).toBeHidden();
  await button(demo, "Turn demo on").click();
  await expect(found).toBeVisible();

  model.script = (turn) =>
    turn.step === 0
      ? turn.call("demo__toggle-simulated-logging", {})
      : turn.say(`It said: ${turn.results[0]}`);
  await begin(page, "Turn logging on");
  await button(conversation(page), "Allow").click();
  await expect(conversation(page)).toContainText("It said: Started simulated");
});
