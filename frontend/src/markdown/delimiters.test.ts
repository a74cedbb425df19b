import fc from "fast-check";
import { expect, it } from "vitest";
import { parseBlocks } from "./parse";

function formulasIn(markdown: string): string[] {
  const page = new DOMParser().parseFromString(parseBlocks(markdown).join(""), "text/html");
  return [...page.querySelectorAll("[data-math]")].map((span) => span.textContent);
}

it.each([
  "$1.50 and $4",
  "from $5-$10, or $20,000/$30,000",
  "**$5** or **$6**",
  "5$ here, 10$ there, 3$/4$",
  "价格$5，折扣$3",
  "$5 a month, in US$",
  "$ 5 and $ 6",
  "$$ for lunch, $$$ for dinner",
  "$HOME/$USER and $PATH:$GOPATH",
  "$5, see `$x`",
  "`$x$`\n\n```\n$$\nx\n$$\n```",
  String.raw`\$x\$ and \[1\] and \[citation needed\]`,
])("leaves %j as text", (text) => expect(formulasIn(text)).toEqual([]));

it.each([
  ["$a_1 * b_1$ and $a_2 * b_2$", ["a_1 * b_1", "a_2 * b_2"]],
  ["$5 buys $2x$ of the $n$th", ["2x", "n"]],
  [String.raw`$ \alpha $, \(a<b\) and \[x^2\]`, [String.raw`\alpha`, "a<b", "x^2"]],
  ["其中$x$是", ["x"]],
  ["So:\n$$\na\n=\n- b\n\n+ c\n$$\nNext", ["a\n=\n- b\n\n+ c"]],
  ["- item\n  \\[\n  a \\\\ b\n  \\]", ["a \\\\ b"]],
  ["| $x$ |\n|---|\n| $$y$$ |", ["x", "y"]],
])("finds the maths in %j", (text, formulas) => expect(formulasIn(text)).toEqual(formulas));

it("takes no run of prices for maths", () => {
  const price = fc.nat(99_999).map((cents) => `$${cents / 100}`);
  const between = fc.constantFrom(" and ", "-", "/", ", ", " (", ") ", "k to ", "\n", "**", "、");
  fc.assert(
    fc.property(fc.array(fc.tuple(price, between)), (parts) => {
      expect(formulasIn(parts.flat().join(""))).toEqual([]);
    }),
    { seed: 1 },
  );
});
