import type { SessionList } from "../src/api/generated";
import { gate } from "./support/model";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  FIRST_CELL_MS,
  homeLink,
  panel,
  pick,
  send,
  tabs,
  test,
} from "./support/test";

const SERVER_DOWN = /net::ERR_/;

test("a question blocks nothing, and is answered on its card", async ({ page, model }) => {
  model.script = (turn) => {
    if (turn.results.length > 0) return turn.say(`Noted: ${turn.results[0]}`);
    return turn.asked === "Paint it"
      ? turn.call("ask_user", { question: "Which **colour**?" })
      : turn.say("Hello.");
  };
  await begin(page, "Paint it");
  const card = page.getByRole("article", { name: "Question" });
  await expect(card).toContainText("Which colour?");
  await card.getByLabel("Your answer").fill("Teal");

  await homeLink(page).click();
  await send(page, "Something else");
  await expect(conversation(page)).toContainText("Hello.");

  await page.getByRole("link", { name: "Paint it Waiting for you" }).click();
  await button(card, "Answer").click();
  await expect(conversation(page)).toContainText(/Noted: .*Teal/);
  await expect(card).toContainText("Teal");
  await expect(card.getByRole("textbox")).toBeHidden();
  await expect(button(page, "Inbox")).toBeVisible();
});

test("a first message that is sent again makes no second session", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(SERVER_DOWN);
  model.script = (turn) => turn.say("Hello.");
  const stored = async () => (await product.api<SessionList>("GET", "/api/sessions")).sessions;
  async function failToSend() {
    await page.route("**/messages", (route) => route.abort(), { times: 1 });
    await Promise.all([
      page.waitForEvent("requestfailed", (request) => request.url().endsWith("/messages")),
      send(page, "Hi"),
    ]);
    await expect(composer(page)).toHaveValue("Hi");
    return (await stored()).map(({ id }) => id);
  }
  await page.goto("/");
  const [deleted] = await failToSend();
  await product.api("DELETE", `/api/sessions/${deleted}`);
  const [archived] = await failToSend();
  await product.api("PUT", `/api/sessions/${archived}`, { status: "archived" });
  const [delivered] = (await failToSend()).filter((each) => each !== archived);
  await product.api("POST", `/api/sessions/${delivered}/tabs/main/messages`, { message: "Hi" });
  const [id] = (await failToSend()).filter((each) => each !== archived && each !== delivered);

  await pick(page, "Model of this session", "large");
  await composer(page).press("Enter");
  await expectFinished(page);
  const sessions = (await stored()).filter((session) => session.id !== archived);
  expect(Object.fromEntries(sessions.map((session) => [session.id, session.model]))).toEqual({
    [`${id}`]: "large",
    [`${delivered}`]: null,
  });
});

test("questions of all sessions wait in the inbox, also over a restart", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  expectedErrors.push(SERVER_DOWN);
  model.script = (turn) =>
    turn.results.length > 0
      ? turn.say(`Noted: ${turn.results[0]}`)
      : turn.call("ask_user", { question: `${turn.asked}: when?` });
  await begin(page, "Book the train");
  await begin(page, "Book the hotel");
  await button(page, "Inbox 2").click();
  const items = panel(page).getByRole("listitem");
  await expect(items).toHaveCount(2);
  await expectAccessible(page);

  await product.kill();
  await expect(page.getByText("The connection to the server is lost")).toBeVisible();
  await send(page, "Not lost");
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await expect(composer(page)).toHaveValue("Not lost");
  await product.start();
  await expect(page.getByText("The connection to the server is lost")).toBeHidden();

  for (const [name, answer] of Object.entries({ hotel: "Friday", train: "Thursday" })) {
    const item = items.filter({ hasText: `Book the ${name}: when?` });
    await item.getByRole("link").click();
    await item.getByLabel("Your answer").fill(answer);
    await button(item, "Answer").click();
    await expect(conversation(page)).toContainText(new RegExp(`Noted: .*${answer}`));
  }
  await expect(panel(page)).toContainText("Nothing is waiting for you");
  expect(model.turns).toHaveLength(4);
});

test("a run goes on after a crash, and every step of its agent still shows", async ({
  page,
  product,
  model,
  expectedErrors,
}) => {
  test.setTimeout(FIRST_CELL_MS + 90_000);
  expectedErrors.push(SERVER_DOWN);
  const cells = ["print(6 * 7)", "print(6 * 8)", "import time\nprint(6 * 9, flush=True)\ntime.sleep(600)"];
  model.script = (turn) => {
    if (turn.offers("launch_code_agent")) {
      return turn.results.length > 0
        ? turn.say("All done.")
        : turn.call("launch_code_agent", { task: "Count", task_id: "steps" });
    }
    const code = cells[turn.step];
    return code ? turn.call("execute_code", { code }) : turn.say("<result>Counted.</result>");
  };
  await begin(page, "Count in steps");
  await tabs(page).filter({ hasText: "steps" }).click();
  const shown = page.getByRole("article", { name: "Code cell" });
  await expect(shown).toHaveText([/42/, /48/, /Running.*54/s], { timeout: FIRST_CELL_MS });

  await product.kill();
  await product.start();
  const afterCrash = [/Done.*42/s, /Done.*48/s, /Failed.*54.*(interrupted|cut off)/is];
  await expect(shown).toHaveText(afterCrash);
  await expect(tabs(page)).toHaveText([/Done/, /Done/]);
  await page.reload();
  await expect(shown).toHaveText(afterCrash);
});

test("a retry is shown, and the text that it voids is not", async ({ page, model }) => {
  const seen = gate();
  model.script = async (turn) => {
    if (model.turns.length > 1) return turn.say("Second try.");
    turn.say("First try");
    await seen.opened;
    turn.hangUp();
  };
  await begin(page, "Try");
  await expect(conversation(page)).toContainText("First try");
  seen.open();
  await expectFinished(page);
  await expect(conversation(page)).toContainText(/Attempt \d of \d/);
  await expect(conversation(page).locator(".prose")).toHaveText(["Second try."]);
  await button(page, "Inspect the model call").click();
  await expect(panel(page)).toContainText(/Retries\s*1/);
  await expectAccessible(page);
});
