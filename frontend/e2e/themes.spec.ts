import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ThemeList } from "../src/api/generated";
import { findViolations } from "./support/axe";
import { begin, button, conversation, expect, expectFinished, send, test } from "./support/test";

const REPLY = `## Tides

A [link](https://tides.example), \`inline code\` and **bold** text.

> High water is at noon.

| Port | Range |
|---|---|
| Skerrow | 4.2 |

\`\`\`python
def height(hour):  # metres
    return 4.2 * cos(hour) if hour else "slack"
\`\`\``;

test("every built-in theme is accessible on a conversation beside Settings", async ({
  page,
  product,
  model,
}) => {
  model.script = (turn) => {
    if (turn.step > 0) return turn.say(REPLY);
    turn.think("Look at the files first.");
    turn.call("list_files", {});
    turn.call("read_file", { path: "missing.txt" });
  };
  await begin(page, "Explain the tides");
  await expectFinished(page);
  await expect(conversation(page).locator(".hljs-keyword").first()).toBeVisible();
  await button(page, "Settings").click();
  // Leaves a warning and a field's problem in the view.
  await page.getByLabel("Endpoint").first().fill("nowhere");
  await page.getByLabel("Find a setting").click();
  await expect(page.getByText("Must be a URL")).toBeVisible();

  // axe judges no text under an element with a pseudo-element, such as the fade at the conversation's end.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(".transcript::after { content: none !important }");
    document.adoptedStyleSheets = [sheet];
  });

  const { themes } = await product.api<ThemeList>("GET", "/api/themes");
  expect(themes.length).toBeGreaterThanOrEqual(8);
  const findings: string[] = [];
  for (const [index, { name }] of themes.entries()) {
    // A real click would scroll the warning out of the view.
    await page.getByRole("radio", { name: new RegExp(`^${name}$`, "i") }).dispatchEvent("click");
    await expect(page.locator("html")).toHaveAttribute("data-theme", name);
    const violations = await findViolations(page, index === 0 ? "everything" : "colours");
    findings.push(...violations.map((violation) => `${name} ${violation}`));
  }
  expect(findings).toEqual([]);
});

test("a theme from a new file is previewed, cancelled, chosen, and there before any script", async ({
  page,
  product,
  browser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/);
  const folder = join(product.configDir, "themes");
  const body = page.locator("body");
  await page.goto("/");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(
      join(folder, "ink.json"),
      '\uFEFF{"bgPrimary": "hsl(0 0% 0%)", "textPrimary": "white"}',
      "utf16le",
    );
    writeFileSync(join(folder, "typo.json"), '{"accent": "blu"}');

    await send(page, "/theme");
    const dialog = page.getByRole("dialog", { name: "Theme" });
    await expect(dialog).toContainText("typo.json is skipped: accent must be a CSS colour");
    await page.keyboard.press("ArrowRight");
    await expect(dialog.getByRole("radio", { name: "Light" })).toBeChecked();
    await dialog.getByRole("radio", { name: "Ink" }).check();
    await expect(body).toHaveCSS("background-color", "rgb(0, 0, 0)");
    await expect(page.locator("html")).toHaveAttribute("data-scheme", "dark");
    await page.keyboard.press("Escape");
    await expect(body).toHaveCSS("background-color", "rgb(255, 255, 255)");

    await send(page, "/theme INK");
    await expect(body).toHaveCSS("background-color", "rgb(0, 0, 0)");
    const newcomer = await browser.newPage({ javaScriptEnabled: false });
    await newcomer.goto(product.url);
    await expect(newcomer.locator("body")).toHaveCSS("background-color", "rgb(0, 0, 0)");
    await newcomer.close();

    await button(page, "Settings").click();
    const upload = (text: string) =>
      page
        .getByLabel("Theme file")
        .setInputFiles({ name: "plum.json", mimeType: "application/json", buffer: Buffer.from(text) });
    await upload('{"accent": "plumm"}');
    await expect(page.getByText("plum.json was not added: accent must be")).toBeVisible();
    await upload('{"accent": "plum"}');
    await expect(page.getByRole("radio", { name: "Plum" })).toBeAttached();
    await button(page, "Delete typo.json").click();
    await expect(page.getByText("typo.json")).toHaveCount(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
