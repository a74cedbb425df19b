import { ChevronLeft, ChevronRight, Download, ZoomIn, ZoomOut } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { figureUrl } from "../api/http";
import { IconButton } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { type CaptionedFigure, fileNameOf, isRaster, useFigures, useViewed } from "./catalogue";
import { FigureView } from "./FigureView";
import "./viewer.css";

const MAX_ZOOM = 8;
const PAN_PIXELS = 80;

/** One figure, large, with the way to the session's others. */
export function Viewer() {
  const url = useViewed((viewed) => viewed.url);
  useEffect(() => () => useViewed.setState({ url: null, opener: null }), []);
  return url && <OpenViewer url={url} />;
}

function close() {
  const { opener } = useViewed.getState();
  // The dialog holds the focus until it is gone.
  flushSync(() => useViewed.setState({ url: null, opener: null }));
  opener?.focus();
}

function OpenViewer({ url }: { url: string }) {
  const figures = useFigures();
  const [zoom, setZoom] = useState(1);
  const stage = useRef<HTMLElement>(null);
  const position = figures.findIndex((each) => each.url === url);
  const figure = figures[position];

  const step = (by: number) => {
    setZoom(1);
    useViewed.setState({ url: figures.at((position + by) % figures.length)?.url });
  };
  const scale = (by: number) => {
    const next = zoom * by;
    if (!stage.current || !figure || !isRaster(figure) || next < 1 || next > MAX_ZOOM) return;
    // What was in the middle stays there.
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = stage.current;
    flushSync(() => setZoom(next));
    stage.current.scrollTo(
      (scrollLeft + clientWidth / 2) * by - clientWidth / 2,
      (scrollTop + clientHeight / 2) * by - clientHeight / 2,
    );
  };
  const pan = (x: number, y: number) => stage.current?.scrollBy(x * PAN_PIXELS, y * PAN_PIXELS);
  useKeys({
    ArrowLeft: () => (zoom > 1 ? pan(-1, 0) : step(-1)),
    ArrowRight: () => (zoom > 1 ? pan(1, 0) : step(1)),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
    "+": () => scale(2),
    "=": () => scale(2),
    "-": () => scale(0.5),
    "0": () => setZoom(1),
  });

  if (!figure) return null;
  return (
    <Dialog title={figure.name} description={figure.prompt || fileNameOf(figure)} onClose={close}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the focus */}
      <section className="viewer-stage" ref={stage} tabIndex={0} aria-label="Figure">
        <Enlarged figure={figure} zoom={zoom} />
      </section>
      <div className="row viewer-controls">
        <IconButton icon={ChevronLeft} label="Previous figure" onClick={() => step(-1)} />
        <span className="meta" role="status">
          {position + 1} of {figures.length}
        </span>
        <IconButton icon={ChevronRight} label="Next figure" onClick={() => step(1)} />
        <span className="grow" />
        {isRaster(figure) && (
          <>
            <IconButton icon={ZoomOut} label="Zoom out" aria-keyshortcuts="-" onClick={() => scale(0.5)} />
            <span className="meta" role="status">
              {zoom === 1 ? "Fit" : `${zoom}×`}
            </span>
            <IconButton icon={ZoomIn} label="Zoom in" aria-keyshortcuts="=" onClick={() => scale(2)} />
          </>
        )}
        <a className="button plain" href={figureUrl(figure)} download={fileNameOf(figure)}>
          <Download aria-hidden />
          Download
        </a>
      </div>
    </Dialog>
  );
}

function Enlarged({ figure, zoom }: { figure: CaptionedFigure; zoom: number }) {
  if (!isRaster(figure)) return <FigureView figure={figure} />;
  const side = `${zoom * 100}%`;
  return (
    <img src={figureUrl(figure)} alt={figure.prompt || figure.name} style={{ width: side, height: side }} />
  );
}

/** With Ctrl, Cmd or Alt a key stays the browser's. */
function useKeys(actions: Record<string, () => void>) {
  useEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const action = actions[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    };
    window.addEventListener("keydown", listen);
    return () => window.removeEventListener("keydown", listen);
  });
}
