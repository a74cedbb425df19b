import { useCallback } from "react";
import { part, sessionPath } from "../api/client";
import type { Passage, StoredText } from "../api/generated";
import { request } from "../api/http";
import { CHECKED_MEANS, type Citation } from "../log/research";
import { useOpenSession } from "../log/store";
import { Dialog } from "../ui/Dialog";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";

export type Quoted = Omit<Citation, "quotes">;

const reveal = (mark: HTMLElement | null) => mark?.scrollIntoView({ block: "center" });

/** A source's text as it was stored, which is what the check saw, with quotes highlighted. */
export function SourceDialog({ quoted, onClose }: { quoted: Quoted; onClose: () => void }) {
  const { id } = useOpenSession();
  const hash = quoted.text_hash;
  const { data, error, reload } = useLoaded(
    useCallback(() => request<StoredText>("GET", `${sessionPath(id)}/texts/${part(hash)}`), [id, hash]),
  );
  return (
    <Dialog wide title={`[${quoted.source}] ${quoted.title}`} description={CHECKED_MEANS} onClose={onClose}>
      <p className="meta truncate">
        As it was read from <Address url={quoted.url} />
      </p>
      {error && <LoadFailure what="the stored page" message={error} retry={reload} />}
      {!data && !error && <Loading what="the stored page" />}
      {data && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <section className="card stored-page" aria-label="Stored page" tabIndex={0}>
          {highlight(data.text, quoted.passages)}
        </section>
      )}
    </Dialog>
  );
}

function Address({ url }: { url: string }) {
  if (!/^https?:\/\//i.test(url)) return url;
  return (
    <a href={url} target="_blank" rel="noopener noreferrer">
      {url}
    </a>
  );
}

function highlight(text: string, passages: Passage[]) {
  let position = 0;
  const parts = [...passages]
    .sort((left, right) => left.start - right.start)
    .flatMap(({ start, end }, index) => {
      if (end <= position) return [];
      const before = text.slice(position, start);
      const quote = text.slice(Math.max(position, start), end);
      position = end;
      return [
        before,
        <mark key={end} ref={index === 0 ? reveal : undefined}>
          {quote}
        </mark>,
      ];
    });
  return [...parts, text.slice(position)];
}
