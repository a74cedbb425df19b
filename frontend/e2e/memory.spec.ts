import { begin, button, conversation, expect, expectAccessible, panel, send, test } from "./support/test";

test.afterEach(async ({ product }) => {
  await product.api("DELETE", "/api/memory/notes");
  await product.api("PUT", "/api/memory", { enabled: true });
});

test("a note that an agent saves is shown, edited, read later and forgotten", async ({ page, model }) => {
  let system = "";
  model.script = (turn) => {
    system = turn.request.messages[0]?.content ?? "";
    if (turn.step === 0) return turn.call("remember", { text: "Prefers <b>metric</b> units" });
    return turn.say(`Answered: ${turn.asked}`);
  };
  async function promptFor(message: string) {
    await send(page, message);
    await expect(conversation(page)).toContainText(`Answered: ${message}`);
    return system;
  }

  await begin(page, "Keep my units in mind");
  const card = page.getByRole("article", { name: "Note for memory" });
  await expect(card).toContainText("Prefers <b>metric</b> units");
  await expect(conversation(page)).toContainText("Answered");
  await button(card, "Manage").click();
  const notes = panel(page).getByRole("list", { name: "Notes" }).getByRole("listitem");
  await expect(notes.getByRole("link")).toHaveText("Keep my units in mind");

  await button(notes, "Edit note").click();
  await notes.getByRole("textbox").fill("Prefers SI units");
  await button(notes, "Save").click();
  await expect(notes).toContainText("Edited");
  await panel(page).getByLabel("New note").fill("Sails on Fridays");
  await button(panel(page), "Add").click();
  await expect(notes).toHaveText([/Sails on Fridays.*Added by you/, /Prefers SI units/]);
  await send(page, "/remember Reports go out as PDF");
  await expect(notes).toHaveCount(3);
  await expectAccessible(page);
  expect(await promptFor("First")).toContain('edited by the user: "Prefers SI units"');

  await panel(page).getByLabel("Search notes").fill("FRIDAY");
  await expect(notes).toHaveCount(1);
  await button(notes, "Delete note").click();
  await button(page.getByRole("dialog"), "Delete").click();
  await expect(panel(page)).toContainText("No note matches");
  await panel(page).getByLabel("Search notes").clear();
  await button(card, "Forget").click();
  await expect(notes).toHaveText([/Reports go out as PDF/]);

  const turned = page.waitForResponse((response) => response.request().method() === "PUT");
  await panel(page).getByLabel("Use memory").uncheck();
  await turned;
  expect(await promptFor("Second")).not.toContain("Reports go out");
});
