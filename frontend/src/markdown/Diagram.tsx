import { memo, useEffect, useState } from "react";
import { Disclosure } from "../ui/Disclosure";
import { Notice } from "../ui/Notice";
import { messageOf } from "../ui/Toasts";
import { CodeBlock } from "./CodeBlock";
import type { Picture } from "./drawDiagram";
import { usePalette } from "./palette";

/** A wide diagram shrinks to fit down to this scale. Past it the labels could not be read, so it scrolls. */
const SMALLEST_SCALE = 0.65;

/** A Mermaid diagram. Its source stands in until it is drawn, and stays if it cannot be. */
export const Diagram = memo(function Diagram({ source }: { source: string }) {
  const palette = usePalette();
  const [outcome, setOutcome] = useState<{ picture?: Picture; problem?: string }>({});
  useEffect(() => {
    let wanted = true;
    import("./drawDiagram")
      .then(({ drawDiagram }) => drawDiagram(source, palette))
      .then(
        (picture) => wanted && setOutcome({ picture }),
        (error) => wanted && setOutcome({ problem: messageOf(error) }),
      );
    return () => {
      wanted = false;
    };
  }, [source, palette]);

  const { picture, problem } = outcome;
  if (!picture) {
    return (
      <>
        <CodeBlock code={source} framed />
        {problem && (
          <Notice tone="warning">
            This diagram cannot be drawn.
            <pre className="diagram-problem">{problem.slice(0, 400)}</pre>
          </Notice>
        )}
      </>
    );
  }
  const { url, width, height, description } = picture;
  return (
    <div className="card rows diagram">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="diagram-picture" tabIndex={0}>
        <img
          src={url}
          alt={description}
          width={width}
          height={height}
          style={{ minWidth: width * SMALLEST_SCALE }}
        />
      </div>
      <Disclosure className="rows" summary="Source">
        <CodeBlock code={source} />
      </Disclosure>
    </div>
  );
});
