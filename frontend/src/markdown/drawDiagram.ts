import mermaid, { type MermaidConfig } from "mermaid";
import { formatNumber } from "../ui/format";
import type { Palette } from "./palette";

export interface Picture {
  url: string;
  width: number;
  height: number;
  description: string;
}

const MAX_CHARACTERS = 50_000;
const REMEMBERED = 50;
/** A picture cannot use the page's fonts, and must be measured in the font that it is shown in. */
const FONT = "system-ui, sans-serif";
/** Mermaid lays a diagram out inside the page, where it would try to fetch these. */
const NAMES_AN_IMAGE = /@\{[^}]{0,500}\bimg["']?\s*:|<img\b|url\(\s*["']?(?:https?:|\/)/i;
/** What a diagram's own directives may not change. */
const FIXED = (
  "secure securityLevel startOnLoad maxTextSize maxEdges suppressErrorRendering htmlLabels dompurifyConfig " +
  "theme themeCSS themeVariables fontFamily altFontFamily"
).split(" ");

const drawn = new Map<string, Promise<Picture>>();
let turn: Promise<unknown> = Promise.resolve();
let count = 0;

/** Draws a diagram as an image, in which nothing can run, load or style the page. Rejects with the cause. */
export function drawDiagram(source: string, palette: Palette): Promise<Picture> {
  const key = JSON.stringify([source, palette]);
  const known = drawn.get(key);
  if (known) return known;
  // Mermaid has one configuration, so diagrams take turns.
  const picture = turn.then(() => draw(source, palette));
  turn = picture.catch(() => drawn.delete(key));
  drawn.set(key, picture);
  for (const old of [...drawn.keys()].slice(0, -REMEMBERED)) drawn.delete(old);
  return picture;
}

async function draw(source: string, palette: Palette): Promise<Picture> {
  if (source.length > MAX_CHARACTERS)
    throw new Error(`It is longer than ${formatNumber(MAX_CHARACTERS)} characters.`);
  if (NAMES_AN_IMAGE.test(source)) throw new Error("It names an image, and diagrams may not load any.");
  mermaid.initialize(configFor(palette));
  const { svg } = await mermaid.render(`diagram-${++count}`, source);
  // Mermaid writes HTML, and an image must be well-formed XML with a size of its own.
  const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
  if (!root?.viewBox.baseVal?.width) throw new Error("There is nothing in it to draw.");
  const [width, height] = [Math.ceil(root.viewBox.baseVal.width), Math.ceil(root.viewBox.baseVal.height)];
  root.removeAttribute("style");
  root.setAttribute("width", String(width));
  root.setAttribute("height", String(height));
  const title = root.querySelector(":scope > title")?.textContent;
  return {
    url: `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`,
    width,
    height,
    description: title ? `Diagram: ${title}` : "Diagram",
  };
}

function configFor({ dark, colours }: Palette): MermaidConfig {
  const paint = (colour: string, parts: string) => {
    const rgb = toRgb(colour);
    return Object.fromEntries(parts.split(" ").map((part) => [part, rgb]));
  };
  return {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    htmlLabels: false,
    secure: FIXED,
    fontFamily: FONT,
    // The built-in themes supply the series' colours of charts.
    theme: dark ? "dark" : "default",
    themeVariables: {
      fontFamily: FONT,
      fontSize: "14px",
      ...paint(colours.page, "background edgeLabelBackground labelBackground"),
      ...paint(colours.fill, "mainBkg nodeBkg actorBkg labelBoxBkgColor stateBkg activationBkgColor"),
      ...paint(colours.group, "clusterBkg noteBkgColor"),
      ...paint(
        colours.text,
        "textColor primaryTextColor nodeTextColor titleColor actorTextColor signalTextColor noteTextColor",
      ),
      ...paint(colours.line, "lineColor arrowheadColor defaultLinkColor signalColor"),
      ...paint(colours.border, "clusterBorder noteBorderColor actorLineColor labelBoxBorderColor"),
      ...paint(colours.accent, "nodeBorder primaryBorderColor actorBorder"),
    },
  };
}

/** A theme may write a colour in any of CSS's notations. Mermaid reads only the older ones. */
function toRgb(colour: string): string {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  if (!canvas) return colour;
  canvas.fillStyle = colour;
  canvas.fillRect(0, 0, 1, 1);
  return `rgb(${canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
}
