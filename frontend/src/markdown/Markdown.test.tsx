import { cleanup, fireEvent, render, screen } from "@testing-library/react";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { openSession, SessionContext } from "../log/store";
import { Markdown } from "./Markdown";
import { SafeHtml } from "./SafeHtml";

afterEach(cleanup);

function draw(text: string, streaming = false) {
  const session = openSession("s");
  const figures = {
    figure_1: { name: "figure_1", url: "/api/f/1", mime: "image/png" },
    figure_2: { name: "figure_2", url: "/api/f/2", mime: "image/svg+xml" },
  };
  session.store.setState(({ log }) => ({ log: { ...log, figures } }));
  return render(
    <SessionContext value={session}>
      <Markdown text={text} streaming={streaming} />
    </SessionContext>,
  ).container;
}

const HOSTILE = [
  "<script>alert(1)</script>",
  '<img src="x" onerror="alert(1)">',
  '<img src="//elsewhere.test/a.png" srcset="//elsewhere.test/b.png">',
  "![x](https://elsewhere.test/a.png)",
  "[x](javascript:alert(1))",
  '<a href="jav&#x09;ascript:alert(1)">x</a>',
  '<a href="data:text/html,x">x</a>',
  '<a href="/api/settings">x</a>',
  '<svg onload="alert(1)"><use href="#x"/></svg>',
  '<iframe srcdoc="<script>alert(1)</script>"></iframe>',
  '<form action="/api/chat"><input name="x"></form>',
  '<div style="position:fixed" class="overlay" id="root" onclick="alert(1)">x</div>',
  "<style>*{display:none}</style>",
  '<math><mtext><table><mglyph><style><img src=x onerror="alert(1)">',
  '<table background="//elsewhere.test/a.png"><tr><td>x',
  '<span data-figure="constructor"></span>',
];

function dangersIn(root: Element): string[] {
  const elements =
    "script, style, iframe, form, input, math, svg:not(.lucide), img, a:not([href^='https://'])";
  const attributes = "[onerror], [onload], [onclick], [style], [id], [srcset], [background], .overlay";
  return [...root.querySelectorAll(`${elements}, ${attributes}`)].map((element) => element.outerHTML);
}

describe("untrusted text", () => {
  it.each(HOSTILE)("cannot run, style or fetch anything: %s", (text) => {
    expect(dangersIn(draw(text))).toEqual([]);
    cleanup();
    expect(dangersIn(render(<SafeHtml html={text} />).container)).toEqual([]);
  });

  it("stays harmless when pieces are mixed and cut off", () => {
    const piece = fc.constantFrom(
      ...HOSTILE,
      "\n\n",
      "`",
      "```",
      "> ",
      "- ",
      "<!--",
      "<pre>",
      "<code>",
      '"',
      "**",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 6 }), fc.nat(30), (pieces, cut) => {
        const text = pieces.join("");
        expect(dangersIn(draw(text.slice(0, text.length - cut), true))).toEqual([]);
        cleanup();
      }),
      { seed: 1 },
    );
  });

  it("offers a remote image as a link", () => {
    const link = draw("![chart](https://elsewhere.test/a.png)").querySelector("a");
    expect(link?.textContent).toContain("chart (not loaded)");
    expect(link?.rel).toContain("noreferrer");
  });

  it("keeps words that only look like tags", () => {
    expect(draw("Use List<String> if a < b & c > d").textContent?.trim()).toBe(
      "Use List<String> if a < b & c > d",
    );
  });

  it("keeps ranges written with tildes", () => {
    expect(draw("from ~5 to 10~12").textContent?.trim()).toBe("from ~5 to 10~12");
  });

  it("shows text nested beyond all reason", () => {
    expect(draw(`${">".repeat(20_000)} deep`).textContent).toContain("deep");
  });

  it("draws a data frame as a table, without its style sheet", () => {
    const html = "<div><style scoped>th{color:red}</style><table><tr><th>n</th><td>7</td></tr></table></div>";
    const { container } = render(<SafeHtml html={html} />);
    expect(container.querySelector("table")?.textContent).toBe("n7");
    expect(container.textContent).toBe("n7");
  });
});

describe("figures and result tags", () => {
  it.each([
    "<figure_1>",
    "See <figure_1> here",
    "- item\n  <figure_1>",
    "<div><figure_1></div>",
    "![x](figure_1)",
  ])("shows the figure in %j", (text) => expect(draw(text).querySelector("img")?.src).toContain("/api/f/1"));

  it("goes on reading Markdown right after a figure", () => {
    expect(draw("<figure_1>\n**Sales**").querySelector("strong")?.textContent).toBe("Sales");
  });

  it("leaves a figure's tag alone in code", () => {
    expect(draw("`<figure_1>`").querySelector("code")?.textContent).toBe("<figure_1>");
  });

  it("opens SVG only in a frame without the page's origin", () => {
    expect(draw("<figure_2>").querySelector("iframe")?.getAttribute("sandbox")).toBe("allow-scripts");
  });

  it("never shows part of a tag while text streams", () => {
    const whole = "<result>Up 4%\n\n<figure_1></result>";
    for (let length = 0; length <= whole.length; length++) {
      expect(draw(whole.slice(0, length), true).textContent).not.toMatch(/<|result|figure/);
    }
  });
});

describe("a link to a section", () => {
  const text = [
    "## Q&A: what's new?",
    "## Notes",
    "### Notes",
    "## 🚀 Größe & `cost`",
    '<a name="old"></a>Moved',
    '<h4 id="root">Named</h4>',
  ].join("\n\n");

  it.each([
    ["qa-whats-new", "<h2>Q&amp;A"],
    ["Q&A:-what's-new?", "<h2>Q&amp;A"],
    ["notes", "<h2>Notes"],
    ["notes-1", "<h3>Notes"],
    ["-größe--cost", "<h2>🚀"],
    ["größe-cost", "<h2>🚀"],
    ["old", '<span data-anchor="old">'],
    ["root", '<h4 data-anchor="root">'],
    ["top", '<div class="prose">'],
    ["missing", undefined],
  ])("#%s scrolls to %s of its own text", (fragment, start) => {
    const reached: string[] = [];
    Element.prototype.scrollIntoView = vi.fn(function (this: Element) {
      reached.push(this.outerHTML.slice(0, start?.length));
    });
    draw("# Notes\n\n# Missing");
    const view = draw(`[Go](#${fragment})\n\n${text}`);
    fireEvent.keyDown(screen.getByRole("link", { name: "Go" }), { key: "Enter" });
    expect(reached).toEqual(start ? [start] : []);
    expect(view.querySelector("[id], [name], [href]")).toBeNull();
  });
});

it("does not touch settled blocks while text grows", () => {
  const { container, rerender } = render(<Markdown text={"First **block**\n\nSec"} streaming />);
  const settled = container.querySelector("p");
  rerender(<Markdown text={"First **block**\n\nSecond\n\nThird"} streaming />);
  const paragraphs = [...container.querySelectorAll("p")];
  expect(paragraphs.map((paragraph) => paragraph.textContent)).toEqual(["First block", "Second", "Third"]);
  expect(paragraphs[0]).toBe(settled);
});
