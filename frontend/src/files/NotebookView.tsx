import { type ReactNode, use, useMemo } from "react";
import { CodeBlock, PlainText } from "../markdown/CodeBlock";
import { type LocalTargets, LocalTargetsContext } from "../markdown/localTargets";
import { Markdown } from "../markdown/Markdown";
import { SafeHtml } from "../markdown/SafeHtml";
import { unescaped } from "../ui/format";
import { Notice } from "../ui/Notice";
import { type Cell, type Output, readNotebook } from "./notebook";
import "./notebook.css";

/** `source` is shown in place of a notebook that cannot be. */
export function NotebookView({ json, source }: { json: string; source: ReactNode }) {
  const notebook = useMemo(() => readNotebook(json), [json]);
  if ("problem" in notebook) {
    return (
      <>
        <Notice tone="warning">{notebook.problem} Its cells cannot be shown.</Notice>
        {source}
      </>
    );
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="file-body" tabIndex={0}>
      <div className="notebook stack" data-document>
        {notebook.cells.length === 0 && <p className="meta">This notebook has no cells.</p>}
        {notebook.cells.map((cell, position) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: older notebooks give their cells no ids
          <CellView key={position} cell={cell} language={notebook.language} />
        ))}
      </div>
    </div>
  );
}

function CellView({ cell, language }: { cell: Cell; language: string }) {
  if (!cell.source.trim() && cell.outputs.length === 0) return null;
  if (cell.kind === "markdown") return <Prose {...cell} />;
  return (
    <div className="card rows">
      <CodeBlock code={cell.source.trimEnd()} language={cell.kind === "code" ? language : ""} />
      {cell.outputs.map((output, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: outputs have only their order
        <OutputView key={position} output={output} />
      ))}
    </div>
  );
}

function Prose({ source, attachments }: Cell) {
  const files = use(LocalTargetsContext);
  const targets: LocalTargets = {
    link: (target, label) => files?.link(target, label),
    image(target, description, unshown) {
      const [, name] = /^attachment:(.*)/.exec(target) ?? [];
      if (name === undefined) return files?.image(target, description, unshown);
      const url = attachments.get(name) ?? attachments.get(unescaped(name));
      return url ? <img src={url} alt={description} /> : null;
    },
  };
  return (
    <LocalTargetsContext value={targets}>
      <Markdown text={source} dialect="file" />
    </LocalTargetsContext>
  );
}

function OutputView({ output }: { output: Output }) {
  const { kind, text } = output;
  if (kind === "text" || kind === "error") return <PlainText text={text} failed={kind === "error"} />;
  return (
    <div className="padded prose">
      {kind === "image" && <img src={output.url} alt={text} />}
      {kind === "markdown" && <Markdown text={text} dialect="file" />}
      {kind === "table" && <SafeHtml html={text} />}
      {kind === "unshown" && <p className="meta">{text}</p>}
    </div>
  );
}
