import { ImagePlus, WandSparkles } from "lucide-react";
import { promptOf } from "../figures/catalogue";
import { FigureView } from "../figures/FigureView";
import { stateOfAction } from "../log/activity";
import type { ActionBlock } from "../log/model";
import { PlainText } from "../markdown/CodeBlock";
import { Status } from "../ui/Status";
import "./image-card.css";

/** A call of generate_image or edit_image: what was asked for, and the picture or the reason for none. */
export function ImageCard({ action }: { action: ActionBlock }) {
  const { tool, args, result, stopped } = action;
  const isEdit = tool === "edit_image";
  const original = typeof args.image === "string" ? args.image.replace(/^\s*<|>\s*$/g, "") : "an image";
  const prompt = promptOf(action);
  return (
    <div className="card rows image-card">
      <div className="stack padded">
        <div className="row">
          {isEdit ? <WandSparkles aria-hidden /> : <ImagePlus aria-hidden />}
          <strong className="grow truncate">{isEdit ? `Edit of ${original}` : "New image"}</strong>
          <span className="meta">{result?.figures[0]?.name}</span>
          <Status state={stateOfAction(action)} />
        </div>
        <p>{prompt}</p>
        {result?.figures.map((figure) => (
          <FigureView key={figure.name} figure={figure} description={prompt} />
        ))}
      </div>
      {result?.is_error && !stopped && <PlainText text={result.content} failed />}
    </div>
  );
}
