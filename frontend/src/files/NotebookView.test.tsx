import { cleanup, render, screen } from "@testing-library/react";
import fc from "fast-check";
import { afterEach, expect, it } from "vitest";
import { NotebookView } from "./NotebookView";
import { readNotebook } from "./notebook";

afterEach(cleanup);

const draw = (json: string) => render(<NotebookView json={json} source={<p>The source</p>} />).container;
const notebookOf = (...cells: unknown[]) => JSON.stringify({ nbformat: 4, cells });
const code = (...outputs: unknown[]) => ({ cell_type: "code", source: ["a = 1\n", "a"], outputs });
const display = (data: object) => ({ output_type: "display_data", data });
const stream = (text: string) => ({ output_type: "stream", name: "stdout", text });
const textsOf = (root: Element, selector: string) =>
  [...root.querySelectorAll(selector)].map((element) => element.textContent);

it("shows code, and text as a terminal would have left it", () => {
  const traceback = ["\u001b[0;31mKeyError\u001b[0m", "  at line 1"];
  const view = draw(
    notebookOf(
      code(stream("10%"), stream("\r100%\r\ndone\r\n"), { output_type: "error", traceback }),
      code(stream(`first${"x".repeat(30_000)}last`)),
    ),
  );
  expect(textsOf(view, ".code-block pre")).toEqual(["a = 1\na", "a = 1\na"]);
  expect(textsOf(view, ".failed")).toEqual(["KeyError\n  at line 1"]);
  expect(textsOf(view, ".plain-text:not(.failed)")).toEqual([
    "100%\ndone",
    expect.stringMatching(/^firstx+\n\[10,009 characters are not shown\]\nx+last$/),
  ]);
});

it("shows the images of outputs and attachments, but no SVG", () => {
  const view = draw(
    notebookOf(
      {
        cell_type: "markdown",
        source: '![A](attachment:März%201.png) <img src="attachment:b"> ![C](attachment:c)',
        attachments: {
          "März 1.png": { "image/png": "AAAA" },
          b: { "image/jpeg": "BBBB" },
          c: { "image/svg+xml": "CCCC" },
        },
      },
      code(display({ "image/jpeg": ["DD\n", "DD\n"] }), display({ "image/svg+xml": "<svg/>" })),
    ),
  );
  expect([...view.querySelectorAll("img")].map((image) => image.src)).toEqual([
    "data:image/png;base64,AAAA",
    "data:image/jpeg;base64,BBBB",
    "data:image/jpeg;base64,DDDD",
  ]);
  expect(view.textContent).toContain("An output of type image/svg+xml is not shown.");
});

it("keeps only the tables of its HTML", () => {
  const view = draw(
    notebookOf(
      code(
        display({ "text/html": '<style>p{}</style><table id="root" onclick="x()"><tr><td>7</table>' }),
        display({ "text/html": "<script>draw()</script>", "text/plain": "<b>Chart</b>" }),
      ),
    ),
  );
  expect(textsOf(view, "td, .plain-text")).toEqual(["7", "<b>Chart</b>"]);
  expect(view.querySelector("script, style, b, [id], [onclick]")).toBeNull();
});

it.each([
  ["not valid JSON", '{"cells": ['],
  ["no list of cells", '{"nbformat": 3, "worksheets": []}'],
  ["over 200,000 characters of Markdown", notebookOf({ cell_type: "markdown", source: "a".repeat(200_001) })],
  ["over 3,000 cells", notebookOf(...Array(3001).fill(code()))],
  ["over 1,000,000 characters", notebookOf({ source: "x".repeat(1_000_001) })],
])("falls back to the source: %s", (reason, json) => {
  expect(draw(json).textContent).toContain("The source");
  expect(screen.getByRole("status").textContent).toContain(reason);
});

it("reads a cell whatever its fields hold", () => {
  const any = fc.jsonValue({ maxDepth: 2 });
  const output = fc.record({
    output_type: fc.constantFrom("stream", "error", "display_data"),
    text: any,
    traceback: any,
    data: fc.oneof(any, fc.dictionary(fc.constantFrom("image/png", "text/html", "text/plain"), any)),
  });
  const cell = fc.record({ source: any, attachments: any, outputs: fc.oneof(any, fc.array(output)) });
  fc.assert(
    fc.property(fc.oneof(any, cell), (each) => {
      expect(readNotebook(notebookOf(each))).toMatchObject({ cells: [{ source: expect.any(String) }] });
    }),
    { seed: 1 },
  );
});
