import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { Settings } from "../src/api/documents";
import type { SessionList } from "../src/api/generated";
import {
  test as base,
  button,
  conversation,
  expect,
  expectAccessible,
  expectImagesLoaded,
  panel,
  send,
} from "./support/test";

const test = base.extend<{ folder: string }>({
  folder: async ({ product, model: _settingsAreSaved }, use) => {
    const parent = mkdtempSync(join(tmpdir(), "quarterdeck-workspace-"));
    const folder = join(parent, "report");
    mkdirSync(folder);
    const settings = await product.api<Settings>("GET", "/api/settings");
    await product.api("PUT", "/api/settings", { ...settings, workspaces: { folders: [folder] } });
    await use(folder);
    rmSync(parent, { recursive: true });
  },
});

const item = (page: Page, name: string) => page.getByRole("treeitem", { name, exact: true });
const selected = (page: Page) => page.getByRole("treeitem", { selected: true });

async function startInWorkspace(page: Page) {
  await page.goto("/");
  await send(page, "/workspace");
  await page.getByRole("radio", { name: /^report/ }).check();
  await button(page, "Use this folder").click();
  await expect(button(page, "Folder: report")).toBeVisible();
}

test("a workspace is browsed by keyboard, edited, reorganised and detached", async ({
  page,
  product,
  model,
  folder,
  expectedErrors,
}) => {
  // A load that is under way when the folder changes finds nothing.
  expectedErrors.push(/status of 40[49]/);
  const notes = join(folder, "notes.txt");
  writeFileSync(notes, "\uFEFFCafé\r\n", "utf16le");
  mkdirSync(join(folder, "many"));
  for (let n = 1000; n < 4000; n++) writeFileSync(join(folder, "many", `${n}.txt`), "");
  await startInWorkspace(page);
  const tree = page.getByRole("tree");
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await tree.press("ArrowRight");
  await expect(item(page, "1000.txt")).toBeVisible();
  await press("End", "ArrowUp");
  await expect(selected(page)).toHaveAccessibleName("3999.txt");
  await expect(selected(page)).toBeInViewport();
  expect(await page.getByRole("treeitem").count()).toBeLessThan(60);
  await press("ArrowLeft", "ArrowLeft", "n", "Enter");

  await button(page, "Edit").press("Enter");
  const editor = page.getByLabel("Text of notes.txt");
  await editor.fill("Café\nThé\n");
  await button(page, "Back to the files").click();
  await button(page.getByRole("dialog", { name: "Discard unsaved changes?" }), "Cancel").click();
  await editor.press("ControlOrMeta+s");
  await expect.poll(() => readFileSync(notes, "utf16le")).toBe("\uFEFFCafé\r\nThé\r\n");
  writeFileSync(notes, "Theirs");
  await editor.fill("Mine");
  await button(page, "Save").click();
  await expect(panel(page)).toContainText("The file has changed");
  expect(readFileSync(notes, "utf8")).toBe("Theirs");
  await button(page, "Replace it with mine").click();
  await expect(panel(page).getByText("Saved", { exact: true })).toBeVisible();

  // Another window moves the session to another folder and back, under an unsaved edit.
  const { sessions } = await product.api<SessionList>("GET", "/api/sessions");
  const workspace = `/api/sessions/${sessions[0]?.id}/workspace`;
  await editor.fill("Still mine");
  await product.api("DELETE", workspace);
  await expect(panel(page)).toContainText("works in another folder now");
  await expect(button(page, "Save")).toBeDisabled();
  await product.api("PUT", workspace, { path: folder });
  await button(page, "Save").click();
  await expect(panel(page).getByText("Saved", { exact: true })).toBeVisible();
  await button(page, "Back to the files").press("Enter");

  await expect(tree).toBeFocused();
  await press("F2");
  await page.getByLabel("Path").fill("docs/old.txt");
  await press("Enter");
  await expect(selected(page)).toHaveAccessibleName("old.txt");
  expect(readFileSync(join(folder, "docs/old.txt"), "utf8")).toBe("Still mine");
  await expect(tree).toBeFocused();
  await press("ArrowLeft", "Tab", "Enter");
  await page.getByRole("menuitem", { name: "New file here" }).press("Enter");
  await page.getByRole("dialog").getByLabel("Name").fill("new.py");
  await press("Enter");
  await expect(selected(page)).toHaveAccessibleName("new.py");
  await button(page, "Actions for docs").click();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("menuitem", { name: "Upload here" }).click();
  await (await choosing).setFiles({ name: "up.csv", mimeType: "text/csv", buffer: Buffer.from("a") });
  await expect(item(page, "up.csv")).toHaveAttribute("aria-level", "2");

  model.script = (turn) =>
    turn.step === 0
      ? turn.call("write_file", { path: "docs/agent.md", content: "Hello" })
      : turn.say("Written.");
  await send(page, "Write it");
  await expect(item(page, "agent.md")).toBeVisible();
  await expectAccessible(page);
  await tree.press("Home");
  await press("Delete");
  await button(page, "Delete").click();
  await expect(item(page, "docs")).toBeHidden();
  await expect.poll(() => existsSync(join(folder, "docs"))).toBe(false);

  renameSync(folder, `${folder}-away`);
  await button(page, "Refresh").click();
  await expect(panel(page)).toContainText("cannot be opened");
  await button(page, "Folder: report").click();
  await page.getByRole("radio", { name: /own folder Kept/ }).check();
  await button(page, "Use this folder").click();
  await expect(item(page, "artifacts")).toBeVisible();

  await button(page, "Folder: Session folder").click();
  await button(page.getByRole("dialog"), "Settings").click();
  await expect(panel(page).getByRole("region", { name: "Workspaces" })).toBeInViewport();
});

test("each kind of file is previewed, and script in one reaches neither page nor API", async ({
  page,
  product,
  folder,
  expectedErrors,
}) => {
  expectedErrors.push(/Content Security Policy/);
  const script = `<script>
    const tries = [
      () => { parent.document.title = "Touched"; },
      () => localStorage.length,
      () => fetch("/api/sessions", { method: "POST", mode: "no-cors" }),
    ];
    Promise.allSettled(tries.map(async (each) => each())).then((all) => {
      document.getElementById("out").textContent = all.map(({ status }) => status).join();
    });
  </script>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg"><text id="out" y="20"/>${script}</svg>`;
  await page.setContent('<h1>First page</h1><h1 style="break-before: page">Second page</h1>');
  const photo = await page.screenshot({ type: "jpeg", clip: { x: 0, y: 0, width: 300, height: 100 } });
  const outputs = [
    { output_type: "display_data", data: { "image/jpeg": photo.toString("base64") } },
    { output_type: "display_data", data: { "text/html": script, "text/plain": "A widget" } },
    // It takes the file past the limit of text.
    { output_type: "stream", text: "line\n".repeat(400_000) },
  ];
  const cells = [
    { cell_type: "markdown", source: `# Study\n\nSee [the end](#The-end). ${script}` },
    { cell_type: "code", source: "import tides", outputs },
    { cell_type: "markdown", source: `${"Filler\n\n".repeat(10)}## The end` },
  ];
  const files = {
    "paper.pdf": await page.pdf(),
    "screen.png": await page.screenshot(),
    "photo.jfif": photo,
    "study.ipynb": JSON.stringify({ cells }),
    "broken.ipynb": '{"cells": [',
    "page.html": `<p id="out"></p>${script}`,
    "drawing.svg": svg,
    "readme.md": "# Findings\n\nSales **rose**.",
    "main.py": "def answer():\n    return 42\n",
    "model.bin": Buffer.from([0, 0, 1, 2, 0, 0, 3, 4]),
    "huge.log": "line\n".repeat(500_000),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  await startInWorkspace(page);
  const view = panel(page);
  async function open(name: string, check: () => Promise<unknown>) {
    await item(page, name).click();
    await check();
    await button(page, "Back to the files").click();
  }

  await open("main.py", () => expect(view.locator(".hljs-keyword")).toHaveText(["def", "return"]));
  await open("readme.md", () => expect(view.getByRole("heading", { name: "Findings" })).toBeVisible());
  await open("screen.png", () =>
    expect(view.getByAltText("screen.png")).not.toHaveJSProperty("naturalWidth", 0),
  );
  await open("photo.jfif", () =>
    expect(view.getByAltText("photo.jfif")).toHaveJSProperty("naturalWidth", 300),
  );
  await open("study.ipynb", async () => {
    await expect(view.getByAltText("Figure")).toHaveJSProperty("naturalWidth", 300);
    await expect(view.locator(".hljs-keyword")).toHaveText("import");
    const [end, address] = [view.getByRole("heading", { name: "The end" }), page.url()];
    await expect(end).not.toBeInViewport();
    await view.getByRole("link", { name: "the end" }).click();
    await expect(end).toBeInViewport();
    expect(page.url()).toBe(address);
  });
  await open("broken.ipynb", () => expect(view).toContainText(/not valid JSON.*\{"cells": \[/));
  await open("model.bin", () => expect(view).toContainText("This file is not text"));
  await open("huge.log", () => expect(view).toContainText("over 2 MB"));
  await open("paper.pdf", async () => {
    await expect(view).toContainText(/First\s+page.*Page 1 of 2/);
    await button(page, "Next page").click();
    await expect(view).toContainText(/Second\s+page/);
  });
  for (const name of ["page.html", "drawing.svg"]) {
    await open(name, () =>
      expect(view.frameLocator("iframe").locator("#out")).toHaveText("rejected,rejected,rejected"),
    );
  }
  await expect(page).not.toHaveTitle("Touched");
  expect((await product.api<SessionList>("GET", "/api/sessions")).sessions).toHaveLength(1);
});

test("a folder is added by its path, and answers and documents link to its files", async ({
  page,
  product,
  model,
  folder,
}) => {
  const tides = join(folder, "../tide tables");
  mkdirSync(join(tides, "docs"), { recursive: true });
  const files = {
    "März 2.png": await page.screenshot({ clip: { x: 0, y: 0, width: 20, height: 20 } }),
    "März 10.txt": "A paragraph on one line. ".repeat(40),
    "docs/report.md": [
      "\uFEFF---\r\ntitle: Tides\r\n---\r\n# Findings\r\n<!-- A draft -->\r\nWrapped\r\nby hand.",
      "![Chart](<../März 2.png>) [Notes](../M%C3%A4rz%2010.txt)",
    ].join("\r\n\r\n"),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(tides, name), content);
  const registered = async () => (await product.api<Settings>("GET", "/api/settings")).workspaces;

  await page.goto("/");
  await send(page, "/workspace");
  await page.getByRole("radio", { name: /^Another folder/ }).check();
  await page.getByLabel("Path").fill(`${tides}s`);
  await button(page, "Use this folder").click();
  await expect(page.getByRole("alert")).toContainText("cannot be opened");
  expect(await registered()).toEqual({ folders: [folder] });
  await page.getByLabel("Path").fill(`"${tides}"`);
  await button(page, "Use this folder").click();
  await expect(page.getByRole("treeitem")).toHaveText([/^docs/, /^März 2/, /^März 10/]);
  expect(await registered()).toEqual({ folders: [folder, tides] });
  await button(page, "Files").click();

  model.script = (turn) =>
    turn.say(
      "![Chart](<März 2.png>) [Report](sandbox:/session/docs/report.md) [Lost](old/a.csv) [Out](../a)",
    );
  await send(page, "Report");
  await expectImagesLoaded(page, 1);
  const links = conversation(page).getByRole("link");
  await expect(links).toHaveText(["Report", "Lost"]);
  await links.first().click();
  const view = panel(page);
  await expect(view.locator("pre")).toHaveText("title: Tides");
  await expect(view.locator(".prose")).toHaveText("Findings Wrapped by hand. Notes");
  await expect(view.locator(".prose br")).toHaveCount(0);
  await expect(view.getByAltText("Chart")).toHaveJSProperty("naturalWidth", 20);
  await view.getByRole("link", { name: "Notes" }).click();
  await expect(view.locator("pre")).toContainText("A paragraph");
  expect(await view.locator("pre").evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await links.last().click();
  await expect(view).toContainText("This file is not there");
});
