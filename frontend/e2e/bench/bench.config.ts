import { defineConfig } from "@playwright/test";
import tests, { findChromium } from "../../playwright.config";

/** For `./bench page`, which starts the server and fills it. */
export default defineConfig({
  testMatch: "*.bench.ts",
  outputDir: "../../target/bench",
  reporter: "dot",
  timeout: 600_000,
  expect: tests.expect,
  // The whole browser with its animations, as people have it.
  use: {
    ...tests.use,
    baseURL: process.env.BENCH_URL,
    contextOptions: {},
    launchOptions: { executablePath: findChromium() },
  },
});
