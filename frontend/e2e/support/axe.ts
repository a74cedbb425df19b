import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "@playwright/test";
import type Axe from "axe-core";

const SOURCE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Nothing but colours differs between themes, so only these rules need to run for each. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** The serious and critical violations in the view as it stands, each as its rule and its element. */
export async function findViolations(page: Page, scope: "everything" | "colours"): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(`${SOURCE};0`);
  return page.evaluate(
    async (runOnly) => {
      const { axe } = window as unknown as { axe: typeof Axe };
      // Describing the elements that pass takes longer than checking them.
      const options: Axe.RunOptions = {
        iframes: false,
        preload: false,
        selectors: false,
        resultTypes: ["violations"],
      };
      const { violations } = await axe.run(runOnly ? { ...options, runOnly } : options);
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    },
    scope === "colours" ? COLOUR_RULES : null,
  );
}
