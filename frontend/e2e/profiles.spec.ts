import type { ProfileList } from "../src/api/generated";
import type { ChatRequest } from "./support/model";
import { button, conversation, expect, expectAccessible, panel, pick, send, test } from "./support/test";

const PICKER = "Profile of this session";

test.afterEach(async ({ product }) => {
  const { profiles } = await product.api<ProfileList>("GET", "/api/profiles");
  for (const { id } of profiles) await product.api("DELETE", `/api/profiles/${id}`);
});

test("a profile is made, shapes a session, and is renamed and deleted under it", async ({ page, model }) => {
  let request: ChatRequest | undefined;
  model.script = (turn) => {
    request = turn.request;
    return turn.say(`${turn.asked} by ${request.model}`);
  };
  await page.goto("/");
  await send(page, "/library");
  const library = panel(page);
  await library.getByRole("tab", { name: "Profiles" }).click();
  await button(library, "New profile").click();
  await library.getByLabel("Name", { exact: true }).fill("Reader");
  await library.getByLabel("Instructions").fill("Answer in Welsh.");
  await library.getByLabel("All agents").selectOption("large");
  await library.getByRole("radio", { name: "Its own" }).check();
  await library.getByLabel("Allow only some tools").check();
  await library.getByRole("checkbox", { name: /^read_file/ }).check();
  await expectAccessible(page);
  await button(library, "Save").click();
  await expect(library.getByRole("list", { name: "Profiles" })).toContainText("large1 toolOwn memory");

  await pick(page, PICKER, "Reader");
  await send(page, "/remember Reads slowly");
  await send(page, "First");
  await expect(conversation(page)).toContainText("First by large-1");
  expect(request?.messages[0]?.content).toMatch(/Answer in Welsh.*Reads slowly/s);
  expect(request?.tools?.map((tool) => tool.function.name)).toEqual(["read_file"]);
  await send(page, "/profile no profile");
  await send(page, "Second");
  await expect(conversation(page)).toContainText("Second by small-1");
  expect(request?.messages[0]?.content).not.toContain("Reads slowly");

  await send(page, "/profile reader");
  await button(library, "Edit Reader").click();
  await library.getByLabel("Name", { exact: true }).fill("Careful");
  await button(library, "Save").click();
  await expect(button(page, `${PICKER}: Careful`)).toBeVisible();

  await button(library, "More for Careful").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page.getByRole("dialog"), "Delete").click();
  await expect(library).toContainText("No profiles yet");
  await send(page, "Third");
  await expect(conversation(page)).toContainText("Third by small-1");
});
