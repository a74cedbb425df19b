import { memo } from "react";
import { useOnDemand } from "./useOnDemand";

const loadTypesetter = () => import("./typeset");

export const Formula = memo(function Formula({ tex, display }: { tex: string; display: boolean }) {
  const result = useOnDemand(loadTypesetter)?.typeset(tex, display);
  // The keyboard must be able to scroll a wide formula.
  const frame = display ? { className: "formula display", tabIndex: 0 } : { className: "formula" };
  if (result && "html" in result) {
    // biome-ignore lint/security/noDangerouslySetInnerHtml: KaTeX escapes all of its input
    return <span {...frame} dangerouslySetInnerHTML={{ __html: result.html }} />;
  }
  return (
    <span {...frame}>
      <code
        className={result ? "formula-source failed" : "formula-source"}
        title={result && `This formula cannot be drawn. ${result.problem}`}
      >
        {tex}
      </code>
    </span>
  );
});
