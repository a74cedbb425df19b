import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, type Page } from "@playwright/test";
import { gate, ScriptedModel } from "./support/model";
import { startNginx } from "./support/nginx";
import { Product } from "./support/product";
import { button, composer, conversation, expect, expectFinished, panel, send } from "./support/test";

const KEY = "made-up-key-of-the-proxy-test";
const SHIPPED = readFileSync(join(import.meta.dirname, "../../deploy/nginx.conf"), "utf8");

interface Site {
  model: ScriptedModel;
  /** The page's address behind an nginx that is told nothing but where the server is. */
  bare: string;
  /** The same behind the configuration that Compose uses. */
  shipped: string;
  allowedOrigin: string;
  otherOrigin: string;
}

const test = base.extend<object, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const model = new ScriptedModel();
      await model.listen();
      const blank = (address: string) =>
        `server { listen ${address}; default_type text/html; return 200 "<p>"; }`;
      const [allowed, other] = [await startNginx(blank), await startNginx(blank)];
      const settings = {
        providers: [{ name: "local", endpoint: model.endpoint }],
        models: [{ name: "small", provider: "local" }],
      };
      const product = await Product.launchWith({
        QUARTERDECK_API_KEY: KEY,
        QUARTERDECK_BASE_PATH: "tools/deck/",
        QUARTERDECK_TRUST_PROXY: "loopback",
        QUARTERDECK_ALLOW_ORIGIN: allowed.url,
      });
      const saved = await fetch(`${product.url}/tools/deck/api/settings`, {
        method: "PUT",
        headers: { "Content-Type": "application/json", "X-API-Key": KEY },
        body: JSON.stringify(settings),
      });
      expect(saved.ok).toBe(true);
      const bare = await startNginx(
        (address) => `server { listen ${address}; location /tools/deck/ { proxy_pass ${product.url}; } }`,
      );
      const shipped = await startNginx((address) =>
        SHIPPED.replace(/node\d:7860/g, new URL(product.url).host).replace(
          "listen 8080",
          `listen ${address}`,
        ),
      );
      await use({
        model,
        bare: `${bare.url}/tools/deck`,
        shipped: `${shipped.url}/tools/deck`,
        allowedOrigin: allowed.url,
        otherOrigin: other.url,
      });
      await Promise.all([allowed, other, bare, shipped].map((nginx) => nginx.stop()));
      await product.dispose();
      model.close();
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

async function signIn(page: Page, address: string) {
  await page.goto(address);
  await page.getByLabel("Password or API key").fill(KEY);
  await page.keyboard.press("Enter");
  await expect(composer(page)).toBeVisible();
}

test("through nginx's defaults, tokens come one by one and no request leaves the prefix", async ({
  page,
  context,
  site,
}) => {
  await page.setContent("<h1>On paper</h1>");
  const pdf = await page.pdf();
  const asked: string[] = [];
  const failed: string[] = [];
  context.on("request", (request) => asked.push(request.url()));
  context.on("response", (reply) => reply.status() > 401 && failed.push(`${reply.status()} ${reply.url()}`));
  page.on("websocket", (socket) => asked.push(socket.url().replace(/^ws/, "http")));
  const seen = [gate(), gate(), gate()];
  site.model.script = async (turn) => {
    if (turn.step === 0) return turn.call("show_html", { source: "<p>In a frame</p>" });
    for (const [number, { opened }] of seen.entries()) {
      turn.say(`token${number} `);
      await opened;
    }
    turn.say("$$x^2$$");
  };

  await signIn(page, site.bare);
  await send(page, "Show me");
  // The model sends no token until the page shows the one before, so a proxy that held any back would stall this.
  for (const [number, { open }] of seen.entries()) {
    await expect(conversation(page)).toContainText(`token${number}`);
    open();
  }
  await expectFinished(page);
  await expect(conversation(page).locator(".katex")).toBeVisible();
  await expect(conversation(page).frameLocator("iframe").getByText("In a frame")).toBeVisible();

  const upload = (name: string, buffer: Buffer) =>
    page.locator("input[type=file]").first().setInputFiles({ name, buffer, mimeType: "application/pdf" });
  await upload("paper.pdf", pdf);
  await expect(button(page, "Detach paper.pdf")).toBeVisible();
  await button(page, "Files").click();
  await page.getByRole("treeitem", { name: "paper.pdf" }).click();
  await expect(panel(page)).toContainText(/On\s+paper/);
  expect(failed).toEqual([]);
  await upload("large.pdf", Buffer.alloc(1_100_000));
  await expect(page.getByText(/client_max_body_size/).first()).toBeVisible();

  await page.goto(`${site.bare}/docs`);
  await expect(page.getByRole("heading", { name: /^Quarterdeck.*OAS/ })).toBeVisible();

  const requests = asked.filter((url) => url.startsWith("http"));
  expect(requests.filter((url) => url !== site.bare && !url.startsWith(`${site.bare}/`))).toEqual([]);
  for (const kind of [".woff2", "pdf.worker", "/ws/", "current.css", "/figures/", "openapi.json"])
    expect(requests.join("\n")).toContain(kind);
  expect((await context.cookies()).filter(({ path }) => !path.startsWith("/tools/deck"))).toEqual([]);
});

test("through the shipped configuration, sockets open, and another origin needs leave and a key", async ({
  page,
  site,
}) => {
  // A reply that came before the session's socket opened would be loaded as history.
  const following = gate();
  site.model.script = (turn) => following.opened.then(() => turn.say("Over a socket."));
  let framed = "";
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      if (socket.url().includes("/sessions/")) following.open();
      framed += payload;
    }),
  );
  await signIn(page, site.shipped);
  await send(page, "Hello");
  await expect.poll(() => framed).toContain("Over a socket.");

  // The browser is signed in, and would send its cookie: to a cookie, other ports of a host are the same site.
  const tryFrom = async (origin: string) => {
    await page.goto(origin);
    return page.evaluate(
      async ({ server, key }) => {
        const post = (init: RequestInit) =>
          fetch(`${server}/api/sessions`, { method: "POST", body: "{}", ...init }).then(
            (reply) => reply.status,
            () => "blocked",
          );
        const open = (query: string) =>
          new Promise((resolve) => {
            const socket = new WebSocket(`${server.replace("http", "ws")}/ws/events${query}`);
            socket.onopen = () => resolve("open");
            socket.onerror = () => resolve("blocked");
          });
        return {
          key: await post({ headers: { "Content-Type": "application/json", "X-API-Key": key } }),
          nothing: await post({}),
          cookie: await post({ credentials: "include" }),
          socketWithKey: await open(`?api_key=${key}`),
          socketWithCookie: await open(""),
        };
      },
      { server: site.shipped, key: KEY },
    );
  };
  expect(await tryFrom(site.allowedOrigin)).toEqual({
    key: 201,
    nothing: 401,
    cookie: "blocked",
    socketWithKey: "open",
    socketWithCookie: "blocked",
  });
  expect(new Set(Object.values(await tryFrom(site.otherOrigin)))).toEqual(new Set(["blocked"]));
});
