import type { Locator, Page } from "@playwright/test";
import type { Session, Tab } from "../src/api/generated";
import { gate } from "./support/model";
import type { Product } from "./support/product";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  panel,
  tabs,
  test,
} from "./support/test";

const widthOf = async (locator: Locator) => Math.round((await locator.boundingBox())?.width ?? 0);

async function drag(page: Page, divider: Locator, toX: number) {
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(toX, 400);
  await page.mouse.up();
}

async function sessionWithTabs(product: Product, count: number) {
  const { id } = await product.api<Session>("POST", "/api/sessions", {
    name: "A name that is far too long for a phone",
  });
  const ids = ["main"];
  while (ids.length < count)
    ids.push((await product.api<Tab>("POST", `/api/sessions/${id}/tabs`, { agent_type: "code" })).id);
  return { address: `/#/sessions/${id}`, ids };
}

test("the panel, the sidebar and a split are arranged, and come back as they were", async ({
  page,
  product,
  model,
}) => {
  const { address, ids } = await sessionWithTabs(product, 30);
  await page.goto(`${address}/${ids[29]}`);
  await expect(tabs(page).last()).toBeInViewport({ ratio: 0.9 });
  await expect(panel(page)).toBeHidden();
  await button(page, "All 30 tabs").click();
  await page.getByRole("menuitem").first().click();
  await expect(tabs(page).first()).toBeInViewport({ ratio: 0.9 });

  await button(page, "Two tabs side by side").click();
  await page.getByRole("menuitem").first().click();
  const [left, right] = [page.getByRole("tabpanel").first(), page.getByRole("tabpanel").last()];
  await expect(right.getByRole("textbox")).toBeFocused();
  await page.keyboard.type("To the right\n");
  await expect(right).toContainText("You said: To the right");
  expect(model.turns[0]?.offers("execute_code")).toBe(true);
  await left.getByRole("textbox").fill("Left unsent");
  await expect(tabs(page).first()).toHaveAttribute("aria-selected", "true");
  await expect(page).toHaveURL(`${address}/main?right=${ids[1]}`);
  await tabs(page).nth(2).click();
  await expect(page).toHaveURL(`${address}/${ids[2]}?right=${ids[1]}`);
  await page.goBack();
  await expect(left.getByRole("textbox")).toHaveValue("Left unsent");

  await button(page, "Hide sessions").click();
  await expect(page.getByRole("navigation")).toBeHidden();
  await button(page, "Timeline").click();
  const edge = page.getByRole("separator", { name: "Resize the panel" });
  await drag(page, edge, 1440 - 500);
  await edge.press("ArrowRight");
  expect(await widthOf(panel(page))).toBe(476);
  await drag(page, page.getByRole("separator", { name: "Resize the panes" }), 386);
  expect(await widthOf(left)).toBeCloseTo(386, -1);
  await expectAccessible(page);

  await page.addInitScript(() => {
    const seen = new Set<string>();
    Object.assign(window, { seen });
    const size = (selector: string) => document.querySelector<HTMLElement>(selector)?.offsetWidth;
    new MutationObserver(() => size(".stage") && seen.add(`${size("nav")} ${size("aside")}`)).observe(
      document,
      {
        subtree: true,
        childList: true,
        attributes: true,
      },
    );
  });
  await page.reload();
  await expect(right).toContainText("You said: To the right");
  expect(await page.evaluate("[...seen]")).toEqual(["0 476"]);
  expect(await widthOf(left)).toBeCloseTo(386, -1);

  await button(left, "Close this pane").click();
  await expect(page).toHaveURL(`${address}/${ids[1]}`);
  await page.goto(`${address}/main?right=gone`);
  await expect(page).toHaveURL(`${address}/main`);
});

test("the timeline shows agents and waits as they happen, and leads to each step", async ({
  page,
  model,
}) => {
  const slow = gate();
  model.script = async (turn) => {
    if (turn.asked === "Ask around" && turn.step === 0) {
      turn.call("launch_code_agent", { task: "Ask me", task_id: "asker" });
      turn.call("launch_web_agent", { task: "Take your time", task_id: "slow" });
    } else if (turn.asked.includes("Ask me") && turn.step === 0) {
      turn.call("ask_user", { question: "Which year?" });
    } else {
      if (turn.asked.includes("Take your time")) await slow.opened;
      turn.say(`${"A long answer.\n\n".repeat(40)}<result>Found.</result>`);
    }
  };
  await begin(page, "Ask around");
  await button(page, "Timeline").click();
  const launched = panel(page)
    .getByRole("region", { name: "Agents at work" })
    .getByRole("listitem")
    .getByRole("listitem");
  // Launches in one reply run in parallel, so either may come first.
  await expect(launched.filter({ hasText: "asker" })).toContainText("Waiting for your answer");
  await expect(launched.filter({ hasText: "slow" })).toContainText("Running");
  const wait = panel(page).getByRole("button", { name: /^Wait for an answer/ });
  await expect(wait).toContainText("Waiting for you");
  await wait.click();
  await expect(page.getByRole("tab", { selected: true })).toContainText("asker");
  await conversation(page).getByRole("textbox").fill("2024");
  await page.keyboard.press("Enter");
  slow.open();
  await expect(launched).toHaveText([/Done/, /Done/]);
  await expect(panel(page).getByRole("button", { name: /^Model call.*\$0\.00274$/ })).toHaveCount(5);
  await expect(panel(page).getByRole("button", { name: /^Ask around/ })).toContainText("$0.0137");

  const question = conversation(page).getByText("Which year?");
  await expect(question).not.toBeInViewport();
  await wait.click();
  await expect(question).toBeInViewport();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("the sessions are a drawer, a panel fills the screen, and nothing scrolls sideways", async ({
    page,
    product,
    model,
  }) => {
    model.script = (turn) => turn.say("Ready.");
    const { address, ids } = await sessionWithTabs(product, 4);
    await page.goto(`${address}/main?right=${ids[1]}`);
    await expect(composer(page)).toHaveCount(1);
    await composer(page).pressSequentially("On the\nmove");
    await button(page, "Send").tap();
    await expectFinished(page);
    expect(model.turns.map((turn) => turn.asked)).toEqual(["On the\nmove"]);
    for (const control of await page.locator(".top-bar button:visible, .composer button:visible").all()) {
      await expect(control).toBeInViewport({ ratio: 1 });
      const box = await control.boundingBox();
      expect(Math.min(box?.width ?? 0, box?.height ?? 0)).toBeGreaterThanOrEqual(44);
    }

    await button(page, "Show sessions").tap();
    await expect(page.locator("main")).toHaveAttribute("inert");
    await page.touchscreen.tap(380, 400);
    await expect(page.getByRole("navigation")).toBeHidden();
    await expect(button(page, "Show sessions")).toBeFocused();

    await button(page, "More panels").tap();
    await page.getByRole("menuitem", { name: "Timeline" }).tap();
    await expect(panel(page)).toBeFocused();
    expect(await panel(page).boundingBox()).toEqual({ x: 0, y: 0, width: 390, height: 780 });
    await panel(page)
      .getByRole("button", { name: /^Model call/ })
      .tap();
    await expect(panel(page)).toBeHidden();

    for (const width of [320, 390, 600, 959, 960, 1200]) {
      await page.setViewportSize({ width, height: 780 });
      const overflow = (bar: Element) => bar.scrollWidth - bar.clientWidth;
      for (const part of ["html", ".top-bar", ".tab-bar"])
        expect(await page.locator(part).evaluate(overflow), part).toBe(0);
    }
  });

  test("Back closes the drawer or the panel first, and neither leaves an entry behind", async ({
    page,
    product,
  }) => {
    const { address } = await sessionWithTabs(product, 1);
    const drawer = page.getByRole("navigation");
    const openDrawer = () => button(page, "Show sessions").tap();
    async function openSettings() {
      await openDrawer();
      await button(drawer, "Settings").tap();
    }
    /** The entries before the present one, which is how often Back can be pressed. */
    const expectDepth = (depth: number) =>
      expect.poll(() => page.evaluate("navigation.currentEntry.index")).toBe(depth);
    await page.goto("/#/");
    await openDrawer();
    await drawer.getByRole("link", { name: /^A name/ }).tap();
    await expect(page).toHaveURL(`${address}/main`);
    await expectDepth(1);

    await openDrawer();
    await expectDepth(2);
    await page.goBack();
    await expect(drawer).toBeHidden();
    await openSettings();
    await expectDepth(2);
    await page.reload();
    await button(page, "Close panel").tap();
    await expectDepth(1);

    await openSettings();
    await button(panel(page), "Add provider").tap();
    await page.getByRole("menuitem").first().tap();
    await page.goBack();
    await button(page.getByRole("dialog"), "Cancel").tap();
    await expectDepth(2);
    await page.goBack();
    await button(page.getByRole("dialog"), "Discard").tap();
    await expect(panel(page)).toBeHidden();
    await expectDepth(1);
    await expect(page).toHaveURL(`${address}/main`);

    await openDrawer();
    await drawer.getByRole("button", { name: /^Actions for/ }).tap();
    await page.getByRole("menuitem", { name: "Delete" }).tap();
    await expect(page).toHaveURL("/#/");
    await expectDepth(1);
    await page.goBack();
    await expectDepth(0);
  });
});
