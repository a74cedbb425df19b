import { converse, newSession } from "./support/sessions";
import { button, composer, conversation, expect, panel, test } from "./support/test";

const TURNS = 24;
const TOOLS = 20;
/** Of over 550 blocks. */
const MOST_BLOCKS = 200;

test("a long session opens at its end, loads the rest in place, and keeps the page small", async ({
  page,
  product,
  model,
}) => {
  model.script = (turn) => {
    turn.usage = { prompt_tokens: 9, completion_tokens: 1, total_tokens: 10 };
    if (!turn.offers("launch_web_agent")) return turn.say("<result>Found early.</result>");
    if (turn.results.length > 0 || turn.asked === "More") return turn.say(`Answer to ${turn.asked}.`);
    if (turn.asked === "Turn 0") return turn.call("launch_web_agent", { task: "Look", task_id: "early" });
    for (let n = 0; n < TOOLS; n++) turn.call("list_files", {});
  };
  const session = await newSession(product, "Long");
  await product.api("PUT", `/api/sessions/${session}`, { model: "large" });
  for (let n = 0; n <= TURNS; n++) await converse(product, session, `Turn ${n}`);

  let olderPages = 0;
  page.on("request", (request) => {
    if (/events.*before=/.test(request.url())) olderPages++;
  });
  await page.goto(`/#/sessions/${session}/main`);
  const view = conversation(page);
  await expect(view.getByText(`Answer to Turn ${TURNS}.`)).toBeInViewport();
  const usage = page.getByRole("region", { name: "Usage" });
  await expect(usage).toContainText(`Session: ${model.turns.length * 10} tokens`);
  expect(olderPages).toBe(0);

  // Each leap goes to the very top, where the browser itself holds nothing in place.
  const leap = () =>
    view.evaluate(async (scroller) => {
      scroller.scrollTop = 0;
      const row = scroller.querySelector(".block");
      const before = row?.getBoundingClientRect().top ?? 0;
      for (let frames = 0; frames < 4; frames++) await new Promise(requestAnimationFrame);
      const moved = Math.abs((row?.getBoundingClientRect().top ?? Number.NaN) - before);
      return {
        moved,
        blocks: scroller.querySelectorAll(".block").length,
        atStart: !scroller.querySelector(".more"),
      };
    });
  for (let atStart = false; !atStart; ) {
    const seen = await leap();
    expect(seen.moved).toBeLessThan(2);
    expect(seen.blocks).toBeLessThan(MOST_BLOCKS);
    atStart = seen.atStart;
  }
  await leap();
  expect(olderPages).toBeGreaterThan(1);
  await expect(view.getByText("Turn 0", { exact: true })).toBeInViewport();
  await expect(view.getByRole("article")).toContainText(/Done.*Found early/);
  await expect(view.getByText(`Answer to Turn ${TURNS}.`)).toHaveCount(0);

  await page.reload();
  await button(page, "Timeline").click();
  await button(panel(page), "Show earlier runs").click();
  const run = panel(page).locator(".waterfall", { hasText: "Turn 3" });
  await run.getByRole("button", { expanded: false }).click();
  await run
    .getByRole("button", { name: /Model call/ })
    .last()
    .click();
  const spot = view.locator(".block", { hasText: "Answer to Turn 3." });
  await expect(spot).toBeInViewport();
  expect(await view.locator(".block").count()).toBeLessThan(MOST_BLOCKS);

  await button(page, "Latest").click();
  await expect(view.getByText(`Answer to Turn ${TURNS}.`)).toBeInViewport();

  // What a key costs must not depend on the session's length, so it may change nothing in the conversation.
  const changed = await page.evaluateHandle(() => {
    const places = new Set<string>();
    new MutationObserver((records) => {
      for (const { target } of records) {
        const element = target instanceof Element ? target : target.parentElement;
        if (element?.closest(".composer")) places.add("composer");
        else if (element?.closest(".block")) places.add("transcript");
      }
    }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    return places;
  });
  await composer(page).pressSequentially("More");
  expect(await changed.evaluate((places) => [...places])).toEqual(["composer"]);
  await composer(page).press("Enter");
  await expect(view.getByText("Answer to More.")).toBeInViewport();
  await expect(usage).toContainText(`Session: ${model.turns.length * 10} tokens`);
});
