import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

export function findChromium(...preferred: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env.CHROMIUM ??
    [...preferred, "chromium", "chromium-browser", "google-chrome"]
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .concat("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
      .find(existsSync);
  if (!found) throw new Error("No Chromium is on PATH. Install it, or set CHROMIUM to its executable.");
  return found;
}

export default defineConfig({
  testDir: "e2e",
  outputDir: "target/e2e",
  globalSetup: "./e2e/support/build.ts",
  workers: 2,
  // On a shared machine a test that passes only at its second try is listed as flaky, and does not fail the run.
  retries: process.env.CI ? 1 : 0,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // Windows and spinners are drawn in software here, which takes a third of the tests' time.
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath: findChromium("chromium-headless-shell") },
  },
});
