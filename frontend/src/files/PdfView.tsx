import { ChevronLeft, ChevronRight, FileX } from "lucide-react";
import type { PDFDocumentProxy, RenderTask } from "pdfjs-dist";
import { useDeferredValue, useEffect, useRef, useState } from "react";
import { IconButton } from "../ui/Button";
import { Empty, Loading, Notice } from "../ui/Notice";
import { messageOf } from "../ui/Toasts";
import { openPdf } from "./pdf";

/** Bounds the longer side of a drawn page, whatever shape the page claims. */
const MAX_PAGE_PIXELS = 4096;

export function PdfView({ url }: { url: string }) {
  const [{ pdf, error }, setState] = useState<{ pdf?: PDFDocumentProxy; error?: Error }>({});
  const [number, setNumber] = useState(1);
  useEffect(() => {
    const task = openPdf(url);
    task.promise.then(
      (pdf) => setState({ pdf }),
      (error) => task.destroyed || setState({ error }),
    );
    return () => void task.destroy();
  }, [url]);

  if (error) {
    return (
      <Empty icon={FileX} title="This PDF cannot be shown">
        {error.name === "PasswordException" ? "It needs a password." : error.message} Download it to open it.
      </Empty>
    );
  }
  if (!pdf) return <Loading what="the document" />;
  const turn = (by: number) => setNumber(Math.min(Math.max(number + by, 1), pdf.numPages));
  return (
    <>
      <Page key={number} pdf={pdf} number={number} />
      <div className="panel-footer row pdf-pager">
        <IconButton
          icon={ChevronLeft}
          label="Previous page"
          aria-disabled={number === 1}
          onClick={() => turn(-1)}
        />
        <span role="status">
          Page {number} of {pdf.numPages}
        </span>
        <IconButton
          icon={ChevronRight}
          label="Next page"
          aria-disabled={number === pdf.numPages}
          onClick={() => turn(1)}
        />
      </div>
    </>
  );
}

function Page({ pdf, number }: { pdf: PDFDocumentProxy; number: number }) {
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const [{ text, error }, setState] = useState<{ text?: string; error?: string }>({});
  const [shownWidth, setShownWidth] = useState(0);
  // Drawn at the size that it is shown in, as a browser that shrinks a canvas breaks up small print.
  const pixels = useDeferredValue(Math.round(shownWidth * devicePixelRatio));
  useEffect(() => {
    const resizes = new ResizeObserver(([entry]) => setShownWidth(entry?.contentRect.width ?? 0));
    if (canvasRef.current) resizes.observe(canvasRef.current);
    return () => resizes.disconnect();
  }, []);
  useEffect(() => {
    if (pixels === 0) return;
    let current = true;
    let drawing: RenderTask | undefined;
    async function draw() {
      const page = await pdf.getPage(number);
      const canvas = canvasRef.current;
      if (!current || !canvas) return;
      const { width, height } = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({
        scale: Math.min(pixels / width, MAX_PAGE_PIXELS / Math.max(width, height)),
      });
      canvas.width = Math.round(viewport.width);
      canvas.height = Math.round(viewport.height);
      drawing = page.render({ canvas, viewport });
      await drawing.promise;
      const { items } = await page.getTextContent();
      setState({ text: items.map((item) => ("str" in item ? item.str : "")).join(" ") });
    }
    draw().catch((failure) => current && setState({ error: messageOf(failure) }));
    return () => {
      current = false;
      drawing?.cancel();
    };
  }, [pdf, number, pixels]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="file-body pdf-page" tabIndex={0}>
      {error && <Notice tone="error">This page cannot be drawn: {error}</Notice>}
      <canvas ref={canvasRef} />
      <p className="visually-hidden">{text}</p>
    </div>
  );
}
