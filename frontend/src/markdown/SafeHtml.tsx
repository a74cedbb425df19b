import { ImageOff } from "lucide-react";
import { createElement, Fragment, memo, type ReactNode, use } from "react";
import { NamedFigure } from "../figures/FigureView";
import { CITATION_OR_FLAG, CitedText } from "./CitedText";
import { CodeBlock } from "./CodeBlock";
import { Diagram } from "./Diagram";
import { Formula } from "./Formula";
import { LocalTargetsContext } from "./localTargets";
import { SectionLink } from "./SectionLink";
import { sanitise } from "./sanitise";

const LINKABLE = /^(https?:\/\/|mailto:)/i;
const EMBEDDED_IMAGE = /^data:image\/(png|jpeg|gif|webp);base64,/i;
const PROPERTIES = { align: "align", colspan: "colSpan", rowspan: "rowSpan", start: "start", title: "title" };
/** These hold no text, not even white space. */
const TABLE_FRAMEWORK = new Set(["table", "thead", "tbody", "tfoot", "tr"]);
const MAX_DEPTH = 100;
/** Code is coloured afresh with each token, which must take less than a frame. */
const MAX_COLOURED_WHILE_GROWING = 5000;

/** Untrusted HTML, sanitised and then rebuilt as elements, so none of it is ever parsed into the page. */
export const SafeHtml = memo(function SafeHtml({ html }: { html: string }) {
  return createElement(Fragment, null, ...childrenOf(sanitise(html), 0));
});

function childrenOf(parent: Node, depth: number): ReactNode[] {
  const nodes =
    parent instanceof Element && TABLE_FRAMEWORK.has(parent.localName) ? parent.children : parent.childNodes;
  return [...nodes].map((node) =>
    node instanceof Element && depth < MAX_DEPTH ? rebuild(node, depth + 1) : textOf(node),
  );
}

function textOf({ textContent: text, parentElement }: Node): ReactNode {
  return text && CITATION_OR_FLAG.test(text) && !parentElement?.closest("a, code") ? (
    <CitedText text={text} />
  ) : (
    text
  );
}

function rebuild(element: Element, depth: number): ReactNode {
  const attribute = (name: string) => element.getAttribute(name) ?? "";
  const tag = element.localName;
  if (attribute("data-figure")) return <NamedFigure name={attribute("data-figure")} />;
  if (tag === "img") return <UntrustedImage source={attribute("src")} description={attribute("alt")} />;
  if (attribute("data-math"))
    return <Formula tex={element.textContent} display={attribute("data-math") === "display"} />;
  if (tag === "pre")
    return fenced(element.textContent, attribute("data-language"), !element.hasAttribute("data-unclosed"));

  const children = childrenOf(element, depth);
  // As an id it could shadow one of the page's own.
  const anchor = { "data-anchor": attribute("id") || attribute("name") || undefined };
  if (tag === "a")
    return createElement(
      "span",
      anchor,
      createElement(UntrustedLink, { href: attribute("href") }, ...children),
    );
  // The corner of a data frame is a header with no text, which a screen reader would announce as one.
  const name = tag === "th" && !element.textContent.trim() ? "td" : tag;
  const properties = Object.entries(PROPERTIES).map(([from, to]) => [to, attribute(from) || undefined]);
  const rebuilt = createElement(name, { ...Object.fromEntries(properties), ...anchor }, ...children);
  return tag === "table" ? createElement("div", { className: "table-frame", tabIndex: 0 }, rebuilt) : rebuilt;
}

function fenced(code: string, language: string, closed: boolean): ReactNode {
  if (closed && language.toLowerCase() === "mermaid") return <Diagram source={code} />;
  return (
    <CodeBlock
      code={code}
      language={closed || code.length <= MAX_COLOURED_WHILE_GROWING ? language : ""}
      framed
    />
  );
}

function UntrustedLink({ href, children }: { href: string; children?: ReactNode }) {
  if (href.startsWith("#")) return <SectionLink fragment={href.slice(1)}>{children}</SectionLink>;
  if (!LINKABLE.test(href)) return use(LocalTargetsContext)?.link(href, children) ?? children;
  return (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

/** Fetching an image tells its host whatever the model put in the address, so that takes a click. */
function UntrustedImage({ source, description }: { source: string; description: string }) {
  if (EMBEDDED_IMAGE.test(source)) return <img src={source} alt={description} />;
  if (/^figure_\d+$/.test(source)) return <NamedFigure name={source} />;
  const label = (
    <>
      <ImageOff aria-hidden /> {description || "Image"}
    </>
  );
  if (!LINKABLE.test(source)) {
    const unshown = <span className="badge">{label}</span>;
    return use(LocalTargetsContext)?.image(source, description, unshown) ?? unshown;
  }
  return (
    <a className="badge" href={source} title={source} target="_blank" rel="noopener noreferrer">
      {label} (not loaded)
    </a>
  );
}
