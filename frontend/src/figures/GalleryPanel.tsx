import { FileCode, Images } from "lucide-react";
import { figureUrl } from "../api/http";
import { useWholeLog } from "../log/store";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { isRaster, useFigures, viewFigure } from "./catalogue";
import "./gallery.css";

export function GalleryPanel() {
  const figures = useFigures();
  const { complete, error, retry } = useWholeLog();
  if (error) return <LoadFailure what="the figures" message={error} retry={retry} />;
  if (!complete) return <Loading what="the figures" />;
  if (figures.length === 0) {
    return (
      <Empty icon={Images} title="No figures yet">
        Pictures, charts and attached images from all of this session's tabs gather here.
      </Empty>
    );
  }
  return (
    <ul className="scroll gallery">
      {figures.map((figure) => (
        <li key={figure.name}>
          <button type="button" className="card" onClick={(event) => viewFigure(figure, event.currentTarget)}>
            <span className="gallery-thumbnail">
              {isRaster(figure) ? (
                <img src={figureUrl(figure)} alt="" loading="lazy" />
              ) : (
                <FileCode aria-hidden />
              )}
            </span>
            <strong>{figure.name}</strong>
            <span className="meta truncate">{figure.prompt}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
