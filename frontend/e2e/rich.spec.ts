import type { Page } from "@playwright/test";
import { gate } from "./support/model";
import {
  begin,
  button,
  conversation,
  expect,
  expectAccessible,
  expectFinished,
  send,
  test,
} from "./support/test";

const FENCE = "```";
const diagram = (source: string) => `${FENCE}mermaid\n${source}\n${FENCE}\n\n`;

function watchScripts(page: Page) {
  const names: string[] = [];
  page.on("request", (request) => names.push(request.url()));
  return () => names.filter((name) => /typeset|drawDiagram/.test(name) && name.endsWith(".js")).length;
}

test("maths and diagrams load on demand, and are drawn once as a reply streams", async ({ page, model }) => {
  const [opened, closed] = [gate(), gate()];
  model.script = async (turn) => {
    if (turn.asked === "Prices") return turn.say("It costs $1.50 and $4.");
    turn.say(String.raw`Since $e^{i\pi} = -1$ and \(a_1 < b_1\), but not $\frac{1}{$:

$$
\int_0^1 x^2 \, dx = \frac{1}{3}
$$

| Region | Sales |
|---|--:|
| North | $12 |

${FENCE}python
print("settled")
${FENCE}

${FENCE}rs
fn main() {}
${FENCE}

${FENCE}mermaid
flowchart LR
  A[Ask] --> B{Known?}
`);
    await opened.opened;
    turn.say(`  B -->|yes| C[Answer]\n  B -->|no| D[Search<br>the web] --> C\n${FENCE}\n\nAnd`);
    await closed.opened;
    turn.say(` then\n\n${diagram("flowchart LR\n  A --> -->")}`);
    turn.say(diagram(`flowchart LR\n  A@{ img: "${model.endpoint}/a.png" }`));
    turn.say(diagram("sequenceDiagram\n  Page->>Server: message\n  Server-->>Page: events"));
  };
  const heavyScripts = watchScripts(page);
  const view = conversation(page);
  await begin(page, "Prices");
  await expectFinished(page);
  await expect(view.locator(".prose")).toHaveText("It costs $1.50 and $4.");
  expect(heavyScripts()).toBe(0);

  await send(page, "Explain");
  await expect(view.locator(".katex")).toHaveCount(3);
  await expect(view.locator(".formula-source.failed")).toHaveText(String.raw`\frac{1}{`);
  await expect(view.locator(".hljs-string")).toHaveText('"settled"');
  await expect(view.locator(".hljs-keyword")).toHaveText("fn");
  await expect(view.locator("pre").last()).toContainText("B{Known?}");
  expect(heavyScripts()).toBe(1);

  opened.open();
  const pictures = view.getByRole("img", { name: "Diagram" });
  await expect(pictures).toHaveCount(1);
  const settled = await view.evaluateHandle((root) => [
    ...root.querySelectorAll(".prose > :not(:last-child) *"),
  ]);
  closed.open();
  await expectFinished(page);
  await expect(pictures).toHaveCount(2);
  expect(await settled.evaluate((all) => all.length)).toBeGreaterThan(50);
  expect(await settled.evaluate((all) => all.filter((element) => !element.isConnected).length)).toBe(0);
  await expect(view.locator(".diagram-problem")).toHaveText([/Parse error on line 2/, /names an image/]);
  await expect(view).toContainText("A --> -->");
  for (const picture of await pictures.all())
    await picture.evaluate((image: HTMLImageElement) => image.decode());

  const light = (await pictures.first().getAttribute("src")) ?? "";
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(pictures.first()).not.toHaveAttribute("src", light);
  await expectAccessible(page);
});

test("the page works, and copies code, without what plain HTTP withholds", async ({
  page,
  context,
  model,
}) => {
  await context.grantPermissions(["clipboard-read"]);
  await page.addInitScript(() => {
    const { clipboard } = navigator;
    Object.assign(window, { readClipboard: () => clipboard.readText() });
    Reflect.deleteProperty(Navigator.prototype, "clipboard");
    Reflect.deleteProperty(Navigator.prototype, "locks");
    Reflect.deleteProperty(Crypto.prototype, "randomUUID");
    Reflect.deleteProperty(Crypto.prototype, "subtle");
  });
  const code = 'if a < b:\n\tprint("größer & 大")';
  model.script = (turn) => turn.say(`${FENCE}python\n${code}\n${FENCE}\n\n${diagram('pie\n  "A": 1')}`);
  await begin(page, "Show code");
  await expect(conversation(page).getByRole("img", { name: "Diagram" })).toBeVisible();
  await button(conversation(page), "Copy code").click();
  await expect.poll(() => page.evaluate("readClipboard()")).toBe(code);
});
