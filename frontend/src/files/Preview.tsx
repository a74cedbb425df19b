import { File } from "lucide-react";
import { lazy, Suspense, useCallback, useState } from "react";
import type { FileText } from "../api/generated";
import { useOpenSession } from "../log/store";
import { CodeBlock } from "../markdown/CodeBlock";
import { Markdown } from "../markdown/Markdown";
import { Empty, LoadFailure, Loading, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { contentUrl, filesApi } from "./api";
import { kindOf, MAX_MARKDOWN_CHARACTERS, type View } from "./kinds";
import { LinkedFiles } from "./LinkedFiles";
import { baseName, parentOf } from "./paths";
import { TableView } from "./TableView";

const PdfView = lazy(async () => ({ default: (await import("./PdfView")).PdfView }));
const NotebookView = lazy(async () => ({ default: (await import("./NotebookView")).NotebookView }));

const MAX_SHOWN_MB = 50;
/** Markdown would read it as a rule and a heading. */
const FRONT_MATTER = /^---[ \t]*\n([\w-]+:.*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/s;

interface PreviewProps {
  path: string;
  view: View;
  size: number;
  /** Changes with the file. */
  stamp: string;
  loaded: { data?: FileText; error?: string; reload: () => void };
}

export function Preview({ path, view, size, stamp, loaded }: PreviewProps) {
  const { id } = useOpenSession();
  const url = `${contentUrl(id, path)}&at=${encodeURIComponent(stamp)}`;
  if (view === "table") return <TableView path={path} revision={stamp} />;
  if (view === "source" || view === "markdown") return <Text path={path} view={view} {...loaded} />;
  if (size > MAX_SHOWN_MB * 2 ** 20) {
    return <NoPreview reason={`Files over ${MAX_SHOWN_MB} MB are not shown. Download it to open it.`} />;
  }
  if (view === "notebook") return <Notebook path={path} loaded={loaded} />;
  if (view === "image") return <Picture key={url} url={url} name={baseName(path)} />;
  if (view === "frame") {
    // Without allow-same-origin its script has an origin of its own, and reaches neither the page nor the API.
    return (
      <iframe key={url} className="file-frame" title={baseName(path)} src={url} sandbox="allow-scripts" />
    );
  }
  return (
    <Suspense fallback={<Loading what="the document" />}>
      <PdfView key={url} url={url} />
    </Suspense>
  );
}

function Text({ path, view, data, error, reload }: { path: string; view: View } & PreviewProps["loaded"]) {
  if (error) return <LoadFailure what="the file" message={error} retry={reload} />;
  if (!data) return <Loading what="the file" />;
  const { text, note } = data;
  if (!text) return <NoPreview reason={note ?? "This file is empty."} />;
  const { language, prose } = kindOf(path);
  return (
    <>
      {note && <Notice tone="warning">{note}</Notice>}
      {view === "markdown" && text.length <= MAX_MARKDOWN_CHARACTERS ? (
        <Document path={path} text={text} />
      ) : (
        <CodeBlock code={text} language={language} wrapped={prose} />
      )}
    </>
  );
}

function Document({ path, text }: { path: string; text: string }) {
  const [head = "", fields] = FRONT_MATTER.exec(text) ?? [];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="file-body stack" tabIndex={0}>
      {fields && <CodeBlock code={fields} language="yaml" framed wrapped />}
      <LinkedFiles folder={parentOf(path)}>
        <Markdown text={text.slice(head.length)} dialect="file" />
      </LinkedFiles>
    </div>
  );
}

function Notebook({ path, loaded }: Pick<PreviewProps, "path" | "loaded">) {
  const { id } = useOpenSession();
  const { data } = loaded;
  // A few figures take a notebook past the size of text that can be edited.
  const whole = useLoaded(
    useCallback(async () => data && (data.text ?? filesApi.wholeText(id, path)), [id, path, data]),
  );
  const source = <Text path={path} view="source" {...loaded} />;
  const loading = <Loading what="the notebook" />;
  if (loaded.error || whole.data === "") return source;
  if (whole.error) return <LoadFailure what="the notebook" message={whole.error} retry={whole.reload} />;
  if (whole.data === undefined) return loading;
  return (
    <Suspense fallback={loading}>
      <LinkedFiles folder={parentOf(path)}>
        <NotebookView json={whole.data} source={source} />
      </LinkedFiles>
    </Suspense>
  );
}

function Picture({ url, name }: { url: string; name: string }) {
  const [broken, setBroken] = useState(false);
  if (broken) return <NoPreview reason="The browser cannot read this image. Download it to open it." />;
  return (
    <div className="file-body file-picture">
      <img src={url} alt={name} onError={() => setBroken(true)} />
    </div>
  );
}

function NoPreview({ reason }: { reason: string }) {
  return (
    <Empty icon={File} title="Nothing to show">
      {reason}
    </Empty>
  );
}
