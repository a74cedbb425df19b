import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Product } from "./support/product";
import { test as base, button, expect, expectAccessible, panel } from "./support/test";

/** A bucket that keeps only the names of its files, and so reads every other server's snapshot as damaged. */
const bucket = { private: false, paths: new Set<string>() };
const hub = createServer(async (request, response) => {
  const body = await text(request);
  const url = request.url ?? "";
  if (url.endsWith("/batch")) {
    for (const { type, path } of body.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []))) {
      bucket.paths[type === "addFile" ? "add" : "delete"](path);
    }
  }
  const reply = url.includes("/tree/")
    ? [...bucket.paths].map((path) => ({ type: "file", path }))
    : { private: bucket.private, casUrl: `http://${request.headers.host}`, accessToken: "xet", exp: 0 };
  response.end(JSON.stringify(reply));
});

const test = base.extend({
  product: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      await once(hub.listen(0, "127.0.0.1"), "listening");
      const product = await Product.launchWith({
        HF_BUCKET: "crew/deck",
        HF_BUCKET_TOKEN: "hf_test",
        HF_ENDPOINT: `http://127.0.0.1:${(hub.address() as AddressInfo).port}`,
      });
      await use(product);
      await product.dispose();
      hub.close();
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

test("Settings shows a failed sync with its reason, syncs now and settles a conflict", async ({
  page,
  product,
}) => {
  await page.goto("/");
  await button(page, "Settings").click();
  const backups = panel(page).getByRole("region", { name: "Backups" });
  await button(backups, "Sync now").click();
  await expect(backups.getByRole("alert")).toContainText("Make it private");

  bucket.private = true;
  await button(backups, "Sync now").click();
  await expect(backups).toContainText("Synced");
  await expect(backups).toContainText("2 files");

  bucket.paths.add("quarterdeck/main/snapshots/0000000009-another.json.gz");
  await product.api("POST", "/api/sessions", {});
  await button(backups, "Sync now").click();
  await expect(backups).toContainText("In conflict");
  await expectAccessible(page);
  await button(backups, "Use this server’s data…").click();
  await button(page.getByRole("dialog"), "Use this data").click();
  await expect(backups).toContainText("Synced");
  expect([...bucket.paths].join()).toMatch(/0000000009-another.*snapshots\/0000000010-/);
});
