import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { button, expect, expectAccessible, expectFinished, panel, send, test } from "./support/test";

test("agents are written, mended, customised and deleted on the page and on disk", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 409/);
  const folder = join(product.configDir, "agents");
  const launcher = page.getByRole("region", { name: "Agents" });
  const library = panel(page);
  const row = (name: string) => library.getByRole("button", { name: new RegExp(`^${name} `) });
  const field = (name: string) => library.getByLabel(name, { exact: true });
  const confirm = (verb: string) => button(page.getByRole("dialog"), verb).click();
  model.script = (turn) => turn.say("old pond");
  await page.goto("/");
  await button(page, "Library").click();
  await expect(row("Command")).toBeVisible();
  await expect(launcher).toContainText("Makes pictures");
  await expect(page.getByText("figure_N")).toHaveCount(0);

  try {
    await test.step("a broken file shows up by itself, and is mended as text", async () => {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "Critic.md"), "---\nlabel: Critic\ntools: [\n---\nFind fault.\n");
      await expect(row("Critic")).toContainText("Line 3");
      await row("Critic").click();
      await field("The file's text").fill("---\ncapabilities: Finds fault.\n---\nFind fault.\n");
      await button(library, "Save").click();
      await expect(launcher).toContainText("Finds fault.");
    });

    await test.step("an edit does not overwrite a newer file unasked", async () => {
      await row("Critic").click();
      await field("Prompt").fill("Be kind.");
      writeFileSync(join(folder, "Critic.md"), "---\n# Theirs\n---\nBe harsh.\n");
      await button(library, "Save").click();
      await expect(library.getByRole("alert")).toContainText("has changed since it was opened");
      await button(library, "Overwrite it").click();
      await row("Critic").click();
      expect(readFileSync(join(folder, "Critic.md"), "utf8")).toMatch(/# Theirs.*Be kind/s);
      await button(library, "Delete").click();
      await confirm("Delete");
      await expect(launcher).not.toContainText("Critic");
    });

    await test.step("an installed agent is customised and reset", async () => {
      await row("Web").click();
      await field("Choose its tools").check();
      await field("show_html").uncheck();
      await button(library, "Save").click();
      await expect(row("Web")).toContainText("Customised");
      expect(readFileSync(join(folder, "web.md"), "utf8")).toMatch(
        /^---\ntools:\n( {2}- (?!show_html)\w+\n)+---\n$/,
      );
      await row("Web").click();
      await button(library, "Reset").click();
      await confirm("Reset");
      await expect(row("Web")).toContainText("Installed");
      expect(readdirSync(folder)).toEqual([]);
    });

    await test.step("a new agent runs with its prompt and tools", async () => {
      await button(library, "New agent").click();
      await field("Name").fill("Haiku poet");
      await field("Capabilities").fill("Writes verse.");
      await field("Summary").fill("Three lines on anything.");
      await field("Prompt").fill("Answer in haiku.");
      await field("read_file").check();
      await expectAccessible(page);
      await button(library, "Save").click();
      await launcher.getByRole("button", { name: /^Haiku poet ?Three lines on anything/ }).click();
      await expect(page.getByRole("heading", { name: "Haiku poet agent" })).toBeVisible();
      await send(page, "A frog");
      await expectFinished(page);
      expect(model.turns[0]?.request).toMatchObject({
        messages: [{ content: expect.stringMatching(/^Answer in haiku\./) }, { content: "A frog" }],
        tools: [{ function: { name: "read_file" } }],
      });
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
