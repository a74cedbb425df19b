import { ImageOff } from "lucide-react";
import { useContext } from "react";
import type { Figure } from "../api/generated";
import { figureUrl } from "../api/http";
import { SessionContext, useLog, useWholeLog } from "../log/store";
import { isRaster, viewFigure } from "./catalogue";
import "./figures.css";

/** Anything that could hold a script opens in a frame that lacks the page's origin. */
export function FigureView({ figure, description }: { figure: Figure; description?: string }) {
  const session = useContext(SessionContext);
  const url = figureUrl(figure);
  if (!isRaster(figure)) {
    return <iframe className="figure-frame" title={figure.name} src={url} sandbox="allow-scripts" />;
  }
  return (
    <a
      className="figure"
      href={url}
      target="_blank"
      rel="noreferrer"
      title={`Open ${figure.name} at full size`}
      onClick={(event) => {
        const known = Object.values(session?.store.getState().log.figures ?? {});
        if (
          event.ctrlKey ||
          event.metaKey ||
          event.shiftKey ||
          !known.some((each) => each.url === figure.url)
        )
          return;
        event.preventDefault();
        viewFigure(figure, event.currentTarget);
      }}
    >
      <img src={url} alt={description || figure.name} />
    </a>
  );
}

/** The figure that a text names. Outside its session there is only the name. */
export function NamedFigure({ name }: { name: string }) {
  return useContext(SessionContext) ? <SessionFigure name={name} /> : <span className="badge">{name}</span>;
}

function SessionFigure({ name }: { name: string }) {
  const figure = useLog((log) => (Object.hasOwn(log.figures, name) ? log.figures[name] : undefined));
  const { complete } = useWholeLog(!figure);
  if (figure) return <FigureView figure={figure} />;
  if (!complete) return <span className="badge">{name}</span>;
  return (
    <span className="badge">
      <ImageOff aria-hidden /> {name} does not exist
    </span>
  );
}

export function Figures({ figures }: { figures: Figure[] }) {
  return figures.map((figure) => <FigureView key={figure.name} figure={figure} />);
}
