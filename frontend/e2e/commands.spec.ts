import type { Locator, Page } from "@playwright/test";
import {
  begin,
  button,
  composer,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  panel,
  send,
  tabs,
  test,
} from "./support/test";

const palette = (page: Page) => page.getByRole("dialog", { name: "Command palette" });

async function tabTo(page: Page, target: Locator, key = "Tab") {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await page.keyboard.press(key);
  }
  await expect(target).toBeFocused();
}

async function runFromPalette(page: Page, typed: string, entry: string) {
  await page.keyboard.press("ControlOrMeta+k");
  await page.keyboard.type(typed);
  await expect(palette(page).getByRole("option", { selected: true })).toContainText(entry);
  await page.keyboard.press("Enter");
}

test("the keyboard alone leads from a new session through an approval to panels and the palette", async ({
  page,
  model,
}) => {
  model.script = (turn) =>
    turn.step === 0 && turn.offers("update_plan")
      ? turn.call("update_plan", { steps: [{ description: "Count the gulls", completed: false }] })
      : turn.say("Twelve kittiwakes.");
  const { keyboard } = page;
  await page.goto("/");
  await expect(composer(page)).toBeFocused();
  await tabTo(page, button(page, "Skip to the message box"), "Shift+Tab");
  await expect(button(page, "Skip to the message box")).toBeInViewport();
  await keyboard.press("Enter");

  await keyboard.type("/app");
  await keyboard.press("Tab");
  await keyboard.press("ArrowDown");
  await keyboard.press("Enter");
  await expect(composer(page)).toHaveValue("/approvals Approve plans");
  await keyboard.press("Enter");
  await keyboard.type("/code Survey the cliff\n");
  await tabTo(
    page,
    page.getByRole("article", { name: "Plan to approve" }).getByRole("button", { name: /^Approve/ }),
    "Shift+Tab",
  );
  await keyboard.press("Enter");
  await expect(conversation(page)).toContainText("Twelve kittiwakes.");
  await expectFinished(page);

  await keyboard.press("Alt+Shift+M");
  await expect(composer(page)).toBeFocused();
  await runFromPalette(page, "timel", "Open Timeline");
  await expect(panel(page)).toBeFocused();
  await tabTo(page, panel(page).getByRole("button", { name: /^Wait for approval/ }));
  await keyboard.press("Escape");
  await expect(panel(page)).toBeHidden();
  await expect(composer(page)).toBeFocused();
  await keyboard.press("Alt+Shift+E");
  await expect(panel(page)).toHaveAccessibleName("Timeline");
  await keyboard.press("Alt+Shift+E");
  await keyboard.press("Alt+Shift+S");
  await expect(panel(page).or(page.getByRole("navigation"))).toHaveCount(0);

  await runFromPalette(page, "choose model", "Choose the model");
  await expect(palette(page).getByRole("option")).toHaveText(["Default model", "small", "large"]);
  await keyboard.type("lar\n");
  await expect(button(page, "Model of this session: large")).toBeVisible();
  await expect(composer(page)).toBeFocused();

  await keyboard.type("/web\n");
  await expect(page.getByRole("heading", { name: "Web agent" })).toBeVisible();
  await keyboard.press("Alt+Shift+J");
  await expect(tabs(page).first()).toHaveAttribute("aria-selected", "true");
  await keyboard.press("Alt+Shift+V");
  await expect(composer(page).nth(1)).toBeFocused();
  await keyboard.press("Alt+Shift+O");
  await expect(composer(page).first()).toBeFocused();
  await keyboard.type("/unsplit\n");
  await expect(composer(page)).toHaveCount(1);

  await keyboard.press("ControlOrMeta+/");
  await expect(page.getByRole("dialog")).toContainText("/approvals");
  await keyboard.press("Escape");
  await expect(composer(page)).toBeFocused();

  await runFromPalette(page, "/new", "New session");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("New session");
  // The recent sessions are the same whatever the sidebar is narrowed to.
  const narrowed = page.waitForResponse(/q=puffins/);
  await keyboard.press("Alt+Shift+F");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await keyboard.type("puffins");
  await narrowed;
  await expect(page.getByRole("link", { name: /^Survey the cliff/ })).toBeHidden();
  await keyboard.press("ControlOrMeta+k");
  await expect(palette(page).getByRole("option").first()).toContainText("Survey the cliff");
  await expectAccessible(page);
  await keyboard.press("Escape");
  await runFromPalette(page, "kittiwakes", "Survey the cliff");
  await expect(conversation(page)).toContainText("Twelve kittiwakes.");
});

test("the composer sends what was meant, and only then", async ({ page, model }) => {
  const asked = () => model.turns.map((turn) => turn.asked);
  await begin(page, "/etc/hosts is empty");
  await expectFinished(page);

  const input = await page.context().newCDPSession(page);
  await composer(page).focus();
  await input.send("Input.imeSetComposition", { text: "日本", selectionStart: 2, selectionEnd: 2 });
  await input.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", windowsVirtualKeyCode: 13 });
  await input.send("Input.insertText", { text: "日本" });
  // As Safari does: the composition has ended, and only the key code tells.
  await input.send("Input.dispatchKeyEvent", {
    type: "rawKeyDown",
    key: "Enter",
    windowsVirtualKeyCode: 229,
  });
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("!\n");
  await expect.poll(asked).toEqual(["/etc/hosts is empty", "日本\n!"]);

  for (const text of ["/unknown", "/help me choose"]) {
    await send(page, text);
    await expect(conversation(page)).toContainText(`You said: ${text}`);
  }
  await send(page, "/model the tides");
  await expect(page.getByRole("alert")).toContainText("Choose from: Default model, small, large");
  await expect(composer(page)).toHaveValue("/model the tides");

  await composer(page).clear();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Upload files").click();
  await (await chooser).setFiles({ name: "tides.txt", mimeType: "text/plain", buffer: Buffer.from("high") });
  await button(page, "Send").click();
  await expect(conversation(page)).toContainText("You said: Attached: data/tides.txt");
  expect(model.turns.at(-1)?.request.messages[0]?.content).toMatch(/# Attached files.*: "data\/tides.txt"$/s);

  await send(page, "/settings");
  await panel(page).getByLabel("Send key").selectOption({ index: 1 });
  await page.reload();
  model.script = () => new Promise(() => {});
  await composer(page).pressSequentially("one\ntwo");
  await composer(page).press("ControlOrMeta+Enter");
  await expect.poll(() => asked().at(-1)).toBe("one\ntwo");
  await composer(page).fill("/stop");
  await button(page, "Run command").click();
  await expect(tabs(page)).toContainText("Stopped");
});

test("dictation adds to the draft, and says why it fails", async ({ page, model }) => {
  await page.addInitScript(`window.SpeechRecognition = class {
    start() { window.listener = this; }
    stop() { this.hear(["said too late", true]); this.onend(); }
    abort() { this.onend(); }
    hear(...phrases) {
      const results = phrases.map(([transcript, isFinal]) => Object.assign([{ transcript }], { isFinal }));
      this.onresult({ resultIndex: results.length - 1, results });
    }
  }`);
  await page.goto("/");
  await composer(page).fill("Please");
  await button(page, "Dictate").click();
  await page.evaluate(`listener.hear(["plot the tights", false])`);
  await expect(page.getByText("plot the tights")).toBeVisible();
  await page.evaluate(`listener.hear(["plot the tides", true])`);
  await page.evaluate(`listener.hear(["plot the tides", true], [" by month", false])`);
  await button(page, "Send").click();
  await expect.poll(() => model.turns[0]?.asked).toBe("Please plot the tides by month");
  await expectFinished(page);
  await page.goBack();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("New session");
  await expect(composer(page)).toHaveValue("");

  await button(page, "Dictate").click();
  await page.evaluate(`listener.hear(["東京の", true]); listener.hear(["東京の", true], ["天気", true])`);
  await expect(composer(page)).toHaveValue("東京の天気");
  await page.evaluate(`listener.onerror({ error: "not-allowed" }); listener.onend()`);
  await expect(page.getByRole("alert")).toContainText("The microphone is blocked");
  await expect(button(page, "Dictate")).toHaveAttribute("aria-pressed", "false");
});
