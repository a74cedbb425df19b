import { createContext, useContext } from "react";
import type { Citation } from "../log/research";

/** A citation such as [2], or the start of the flag that the server puts in place of a bad one. */
export const CITATION_OR_FLAG = /(\[\d+\]|(?<=\[)⚠ unverified)/;

export const Citations = createContext<{ all: Citation[]; open: (citation: Citation) => void } | null>(null);

/** Within a report its citations open their sources. Anywhere else it is plain text. */
export function CitedText({ text }: { text: string }) {
  const citations = useContext(Citations);
  if (!citations) return text;
  return text.split(CITATION_OR_FLAG).map((part, position) => {
    const cited = citations.all.find(({ source }) => part === `[${source}]`);
    const key = `${position}${part}`;
    if (position % 2 && part.startsWith("⚠"))
      return (
        <strong key={key} className="unverified">
          {part}
        </strong>
      );
    if (!cited) return part;
    return (
      <button
        key={key}
        type="button"
        className="citation"
        aria-label={`Source ${cited.source}: ${cited.title}`}
        title={cited.title}
        onClick={() => citations.open(cited)}
      >
        {part}
      </button>
    );
  });
}
