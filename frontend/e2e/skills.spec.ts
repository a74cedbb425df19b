import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { button, conversation, expect, expectAccessible, panel, send, test } from "./support/test";

test("a skill is written on the page, loaded by an agent, edited and deleted", async ({
  page,
  product,
  model,
}) => {
  const folder = join(product.configDir, "skills");
  const library = panel(page);
  const row = (name: string) => library.getByRole("button", { name: new RegExp(`^${name} `) });
  const field = (name: string) => library.getByLabel(name, { exact: true });
  model.script = (turn) =>
    turn.step === 0
      ? turn.call("load_skill", { name: "tide-tables" })
      : turn.say(`It says: ${turn.results[0]}`);

  try {
    mkdirSync(join(folder, "vague"), { recursive: true });
    writeFileSync(join(folder, "vague/SKILL.md"), "---\nname: vague\n---\nText");
    await page.goto("/");
    await button(page, "Library").click();
    await library.getByRole("tab", { name: "Skills" }).click();
    await expect(row("vague")).toContainText("The description is missing");

    await button(library, "New skill").click();
    await field("Name").fill("Tide tables");
    await field("Description").fill("Use when: asked about tides.");
    await field("Instructions").fill("Look at the moon.");
    await button(library, "Save").click();
    await expect(row("tide-tables")).toContainText("Use when: asked about tides.");

    writeFileSync(join(folder, "tide-tables/ports.csv"), "Skerrow,4.2");
    await row("tide-tables").click();
    await button(library, "ports.csv").click();
    await expect(library).toContainText("Skerrow,4.2");
    await field("Instructions").fill("Read the table.");
    await button(library, "Save").click();
    await expect(row("tide-tables")).toBeFocused();
    await expectAccessible(page);

    await send(page, "When is high water?");
    await expect(conversation(page)).toContainText("It says: Read the table.");

    await row("tide-tables").click();
    await button(library, "Delete").click();
    await button(page.getByRole("dialog"), "Delete").click();
    await expect(row("vague")).toBeVisible();
    await expect.poll(() => existsSync(join(folder, "tide-tables"))).toBe(false);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
