import { gate } from "./support/model";
import {
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  FIRST_CELL_MS,
  homeLink,
  openCodeAgent,
  panel,
  pick,
  send,
  tabs,
  test,
} from "./support/test";

const MODE = "Approvals in this session";

const planOf = (descriptions: string[], done: number) => ({
  steps: descriptions.map((description, index) => ({ description, completed: index < done })),
});

test("an edited plan is approved and ticked off, and an edited answer stands", async ({ page, model }) => {
  const edited = ["Load the orders", "Drop the refunds", "Plot by month"];
  const midway = gate();
  model.script = async (turn) => {
    if (turn.step === 0) return turn.call("update_plan", planOf(["Load the orders", "Plot by week"], 0));
    if (turn.step === 1) return turn.call("update_plan", planOf(edited, 1));
    await midway.opened;
    return turn.step === 2 ? turn.call("update_plan", planOf(edited, 3)) : turn.say("Sales rose. Probably.");
  };
  await openCodeAgent(page);
  await pick(page, MODE, "Approve plans and answers");
  await send(page, "Chart the orders");

  const card = page.getByRole("article", { name: "Plan to approve" });
  await expect(card.getByRole("listitem")).toHaveText(["Load the orders", "Plot by week"]);
  await button(card, "Edit").click();
  await card.getByLabel("Edited plan").fill(edited.join("\n"));
  await page.reload();
  await expect(card.getByLabel("Edited plan")).toHaveValue(edited.join("\n"));
  await expectAccessible(page);
  await button(card, "Approve edited plan").click();

  const plan = page.getByRole("article", { name: "Plan", exact: true });
  await expect(plan).toContainText("1 of 3 done");
  await expect(plan.getByRole("listitem")).toHaveText(edited);
  expect(model.turns[1]?.results[0]).toContain("Drop the refunds");
  await expectAccessible(page);
  midway.open();

  const answer = page.getByRole("article", { name: "Answer to approve" });
  await button(answer, "Edit").click();
  await answer.getByLabel("Edited answer").fill("Sales rose.");
  await button(answer, "Accept edited answer").click();
  await expectFinished(page);
  await expect(conversation(page).locator(".prose")).toHaveText(["Sales rose."]);
  await expect(page.getByRole("article", { name: "Decision" })).toHaveText([
    "Plan edited and approved",
    "Answer edited and accepted",
  ]);
  await expect(plan).toHaveText([/3 of 3 done/]);
  await expect(conversation(page)).not.toContainText("update_plan");
});

test("two approvals at once are answered in reverse order, and each reaches its own agent", async ({
  page,
  model,
}) => {
  test.setTimeout(FIRST_CELL_MS + 90_000);
  model.script = (turn) => {
    if (turn.offers("launch_code_agent")) {
      if (turn.step > 0) return turn.say("Both are back.");
      for (const name of ["first", "second"]) turn.call("launch_code_agent", { task: name, task_id: name });
      return;
    }
    if (turn.step > 0) return turn.say(`<result>${turn.results[0]?.split("\n").at(-1)}</result>`);
    turn.call("execute_code", { code: `print("${turn.asked}".upper())` });
  };
  await page.goto("/");
  await pick(page, MODE, "Approve all code");
  await send(page, "Launch two");
  const first = page.getByRole("article", { name: "Code agent: first" });
  const second = page.getByRole("article", { name: "Code agent: second" });
  await button(page, "Inbox 2").click();
  await expect(panel(page).getByRole("article", { name: "Code to approve" })).toHaveCount(2);
  await expectAccessible(page);

  await pick(page, "Allow", "Always", second);
  await button(second, "Run").click();
  await expect(second).toContainText(/Done.*SECOND/, { timeout: FIRST_CELL_MS });
  await expect(first).toContainText("Waiting for you");

  await expect(panel(page).getByRole("article", { name: "Code to approve" })).toHaveCount(1);
  await panel(page).getByLabel("Feedback").fill("Not now");
  await button(panel(page), "Send feedback").click();
  await expect(first).toContainText(/Done.*Not now/);
  await expectFinished(page);
  await tabs(page).filter({ hasText: "first" }).click();
  await expect(page.getByRole("article", { name: "Decision" })).toHaveText(/Feedback on the code.*Not now/);
  await expect(page.getByRole("article", { name: "Code cell" })).toBeHidden();

  const unasked = page.getByRole("status").filter({ hasText: "Code runs without asking" });
  await expect(unasked).toContainText("you allowed it for every session");
  await homeLink(page).click();
  await expect(unasked).toBeHidden();
  await pick(page, MODE, "Approve all code");
  await expect(button(unasked, "Revoke")).toBeVisible();
  await button(page, "Settings").click();
  const permissions = page.getByRole("region", { name: "Standing permissions" });
  await expect(permissions).toContainText(/execute_code.*In every session/);
  await expect(button(permissions, "Revoke")).toBeVisible();
  await button(unasked, "Revoke").click();
  await expect(permissions).toContainText("None.");
  await expect(unasked).toBeHidden();
});

test("a failed cell is run again and then fixed, and a rejection ends the run", async ({ page, model }) => {
  test.setTimeout(FIRST_CELL_MS + 90_000);
  model.script = (turn) => turn.call("execute_code", { code: `print(total_${turn.step})` });
  await openCodeAgent(page);
  await pick(page, MODE, "Pause on errors");
  await send(page, "Add up");
  const card = page.getByRole("article", { name: "A cell failed" });
  const cells = page.getByRole("article", { name: "Code cell" });
  await expect(card).toBeVisible({ timeout: FIRST_CELL_MS });

  await button(card, "Other responses").click();
  await page.getByRole("menuitem", { name: "Run again" }).click();
  await expect(cells).toHaveText([/Failed/, /Failed/]);
  await button(card, "Fix").click();
  await card.getByLabel("Edited code").fill("print(6 * 7)");
  await button(card, "Run edited code").click();
  await expect(cells).toHaveText([/Failed/, /Failed/, /Done.*42/s, /Failed.*total_1/s]);

  await button(card, "Reject").click();
  await expect(tabs(page)).toHaveText([/Stopped/]);
  await expect(conversation(page).getByRole("article")).toHaveText([
    /Failed/,
    "Cell run again",
    /Failed/,
    "Code fixed",
    /Done/,
    /Failed/,
    "Run ended at the error",
  ]);
});

test("a tool asks before it acts, and one that is skipped has not failed", async ({ page, model }) => {
  model.script = (turn) =>
    turn.step === 0 ? turn.call("install_packages", { packages: ["scipy"] }) : turn.say("I will do without.");
  await openCodeAgent(page);
  await send(page, "Fit a curve");
  const card = page.getByRole("article", { name: "Permission needed" });
  await expect(card).toContainText("scipy");
  await expect(button(card, "Edit")).toBeHidden();
  await expectAccessible(page);
  await button(card, "Other responses").click();
  await page.getByRole("menuitem", { name: "Skip" }).click();
  await expectFinished(page);
  await expect(page.getByRole("article", { name: "Decision" })).toContainText("Skipped");
  await expect(conversation(page)).not.toContainText("Failed");
});
