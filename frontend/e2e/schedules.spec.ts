import type { Profile } from "../src/api/generated";
import { button, conversation, expect, expectAccessible, homeLink, panel, pick, test } from "./support/test";

test.use({ timezoneId: "Europe/Paris" });

test("a schedule is written with its times in view, run, answered, paused, edited and deleted", async ({
  page,
  model,
  product,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  const profile = await product.api<Profile>("POST", "/api/profiles", {
    name: "Terse",
    instructions: "Be terse.",
  });
  let system = "";
  model.script = (turn) => {
    system = turn.request.messages[0]?.content ?? "";
    return turn.step === 0
      ? turn.call("ask_user", { question: "Which topic?" })
      : turn.say(`All about ${turn.results[0]}`);
  };
  await page.goto("/");
  await button(page, "Schedules").click();
  await button(panel(page), "New schedule").click();
  await page.getByLabel("Name", { exact: true }).fill("Briefing");
  await page.getByLabel("Instruction").fill("Write the <b>briefing</b>");
  await pick(page, "Model", "small", panel(page));
  await pick(page, "Profile", "Terse", panel(page));

  const cron = page.getByLabel("Cron expression");
  const times = page.getByRole("region", { name: "Next times" });
  await expect(page.getByLabel("Time zone")).toHaveValue("Europe/Paris");
  await page.getByLabel("Time of day").fill("07:30");
  await button(page, "Weekdays").click();
  await expect(cron).toHaveValue("30 7 * * MON-FRI");
  await expect(times).toContainText("At 07:30 on Monday to Friday");
  await cron.fill("0 0 30 2 *");
  await expect(times).toContainText("never fires");
  await button(page, "Save").click();
  await expect(panel(page).getByRole("alert")).toContainText("never fires");
  // A leap day, so that the real clock starts no run during the test.
  await cron.fill("0 9 29 feb *");
  await expect(panel(page).getByRole("alert")).toBeHidden();
  await page.getByLabel("Time zone").fill("Asia/Tokyo");
  await expect(times.getByRole("listitem")).toHaveText(Array(5).fill(/Feb 29.*09:00.*01:00 here/));
  await button(page, "Save").click();

  const card = panel(page).getByRole("listitem", { name: "Briefing" });
  await expect(card).toContainText("Write the <b>briefing</b>");
  await expect(card).toContainText("At 09:00 on the 29th of February Asia/Tokyo");
  await button(card, "Run now").click();
  await card.getByRole("link", { name: "A run is waiting for your answer" }).click();
  await expect(button(card, "Run now")).toBeDisabled();
  await conversation(page).getByRole("textbox").fill("tides");
  await conversation(page).getByRole("textbox").press("Enter");
  await card.getByRole("button", { name: /^History/ }).click();
  const entry = card.getByRole("list", { name: "History" }).getByRole("listitem");
  await expect(entry).toHaveText(/2,468 tokens · \$0\.00548DoneRun by hand/);
  await homeLink(page).click();
  await entry.getByRole("link").click();
  await expect(conversation(page)).toContainText(/All about.*tides/);
  expect(system).toContain("Be terse.");
  await expectAccessible(page);

  await button(card, "Pause").click();
  await expect(card).toContainText("Paused");
  await product.api("DELETE", `/api/profiles/${profile.id}`);
  await button(card, "Edit").click();
  await expect(button(panel(page), "Profile: Deleted profile")).toBeVisible();
  await pick(page, "Profile", "No profile", panel(page));
  await button(page, "Hourly").click();
  await button(page, "Close panel").click();
  await button(page.getByRole("dialog", { name: "Discard unsaved changes?" }), "Cancel").click();
  await button(page, "Save").click();
  await expect(card).toContainText(/Paused.*Every hour/);

  await button(card, "Delete").click();
  await button(page.getByRole("dialog"), "Delete").click();
  await expect(panel(page)).toContainText("Nothing is scheduled");
  await expect(conversation(page)).toContainText("All about");
});
