import { Check, X } from "lucide-react";
import { useState } from "react";
import type { FindingEvent } from "../api/generated";
import { CHECKED_MEANS, type ResearchBlock, type Source } from "../log/research";
import { useLog } from "../log/store";
import { Disclosure } from "../ui/Disclosure";
import { formatCount, humanise } from "../ui/format";
import { Status } from "../ui/Status";
import { type Quoted, SourceDialog } from "./SourceDialog";
import "./research.css";

export function ResearchCard({ research }: { research: ResearchBlock }) {
  const { questions, searches, sources, findings } = research;
  const ended = useLog((log) => Boolean(log.runs[research.run ?? ""]?.status));
  const [opened, open] = useState<Quoted>();
  const failed = findings.filter((finding) => !finding.verified).length;
  const problems = [...new Set(searches.flatMap(({ error }) => error ?? []))];
  return (
    <section className="card rows research" aria-label="Research">
      <Disclosure className="step" openByDefault summary={<strong>Sub-questions</strong>}>
        <div className="stack">
          <ol>
            {[...new Set(questions.map(({ question }) => question))].map((question) => (
              <li key={question}>{question}</li>
            ))}
          </ol>
          {searches.length > 0 && (
            <p className="meta">Searched for: {searches.map(({ query }) => query).join(" · ")}</p>
          )}
          {problems.map((problem) => (
            <p key={problem} className="unverified">
              {problem}
            </p>
          ))}
        </div>
      </Disclosure>
      <Disclosure className="step" openByDefault summary={<strong>Sources ({sources.length})</strong>}>
        <ul aria-label="Sources">
          {sources.map((source) => (
            <SourceRow key={source.source} source={source} ended={ended} />
          ))}
        </ul>
      </Disclosure>
      <Disclosure
        className="step"
        summary={
          <>
            <strong>Findings</strong>
            {formatCount(findings.length - failed, "quote")} checked
            {failed > 0 && <span className="unverified">{failed} failed the check</span>}
          </>
        }
      >
        <div className="stack">
          <p className="meta">{CHECKED_MEANS}</p>
          <ul className="stack" aria-label="Findings">
            {findings.map((finding, position) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: findings are only ever added at the end
              <FindingRow key={position} finding={finding} source={sources[finding.source - 1]} open={open} />
            ))}
          </ul>
        </div>
      </Disclosure>
      {opened && <SourceDialog quoted={opened} onClose={() => open(undefined)} />}
    </section>
  );
}

function SourceRow({ source, ended }: { source: Source; ended: boolean }) {
  const unfinished = ended ? "aborted" : "running";
  const state = source.state === "analysed" ? "completed" : source.state === "failed" ? "failed" : unfinished;
  return (
    <li>
      <div className="row">
        <Status state={state} />
        <span className="grow truncate">
          [{source.source}] {source.title}{" "}
          {source.title !== source.url && <span className="meta">{source.url}</span>}
        </span>
        <span className="badge">{state === "aborted" ? "Stopped" : humanise(source.state)}</span>
      </div>
      {source.note && <p className="meta source-note">{source.note}</p>}
    </li>
  );
}

interface FindingRowProps {
  finding: FindingEvent;
  source: Source | undefined;
  open: (quoted: Quoted) => void;
}

function FindingRow({ finding: { claim, quote, verified, passage }, source, open }: FindingRowProps) {
  const hash = source?.text_hash;
  return (
    <li className={verified ? "finding" : "finding failed"}>
      <p>
        {claim}{" "}
        {hash && (
          <button
            type="button"
            className="citation"
            aria-label={`Source ${source.source}: ${source.title}`}
            onClick={() => open({ ...source, text_hash: hash, passages: passage ? [passage] : [] })}
          >
            [{source.source}]
          </button>
        )}
      </p>
      <blockquote>{quote}</blockquote>
      <p className="row verdict">
        {verified ? <Check aria-hidden /> : <X aria-hidden />}
        {verified ? "Checked" : "Not in the source, or too short to check. Left out of the report."}
      </p>
    </li>
  );
}
