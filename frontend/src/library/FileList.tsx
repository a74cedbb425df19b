import { ChevronRight, type LucideIcon, Plus } from "lucide-react";
import { useState } from "react";
import type { Flaw } from "../api/generated";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { KeptIn } from "./KeptIn";
import "./files.css";

export interface FileRow {
  name: string;
  title: string;
  icon: LucideIcon;
  description: string;
  badge?: string;
  problem: Flaw | null;
  warnings: Flaw[];
}

interface FileListProps {
  /** In the singular and in lower case, such as "agent". */
  noun: string;
  intro: string;
  folder: string;
  rows: FileRow[];
  skipped: { file: string; cause: string }[];
  /** The row that was just closed, which takes the focus back. */
  returnedFrom?: string;
  onOpen: (name: string) => void;
  onCreate: () => void;
}

const SEARCH_FROM = 12;

export const describeFlaw = ({ line, cause }: Flaw) => `Line ${line}: ${cause}`;

/** Things that are kept as Markdown files, each with what is wrong with it. */
export function FileList({ noun, intro, folder, rows, skipped, returnedFrom, ...on }: FileListProps) {
  const [query, setQuery] = useState("");
  const shown = rows.filter((row) =>
    `${row.name} ${row.title} ${row.description}`.toLowerCase().includes(query.trim().toLowerCase()),
  );
  return (
    <div className="scroll stack panel-body library-files">
      <div className="row">
        <p className="meta grow">{intro}</p>
        <Button icon={Plus} onClick={on.onCreate}>
          New {noun}
        </Button>
      </div>
      {(rows.length >= SEARCH_FROM || query) && (
        <input
          className="input"
          type="search"
          aria-label={`Filter ${noun}s`}
          placeholder={`Filter ${noun}s`}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      )}
      {skipped.map(({ file, cause }) => (
        <Notice key={file} tone="warning">
          <strong>{file}</strong> is skipped. {cause}
        </Notice>
      ))}
      {shown.length === 0 ? (
        <p className="empty">{rows.length ? `No ${noun} matches.` : `There are no ${noun}s yet.`}</p>
      ) : (
        <ul className="card rows">
          {shown.map((row) => (
            <li key={row.name}>
              <Row row={row} focused={row.name === returnedFrom} onOpen={() => on.onOpen(row.name)} />
            </li>
          ))}
        </ul>
      )}
      <p className="meta">
        <KeptIn folder={folder} />
      </p>
    </div>
  );
}

function Row({ row, focused, onOpen }: { row: FileRow; focused: boolean; onOpen: () => void }) {
  return (
    // biome-ignore lint/a11y/noAutofocus: the editor that had the focus has just closed
    <button type="button" className="library-file" autoFocus={focused} onClick={onOpen}>
      <row.icon aria-hidden />
      <span className="grow">
        <span className="row">
          <strong className="truncate">{row.title}</strong>
          {row.badge && <span className="badge">{row.badge}</span>}
        </span>
        <span className="meta two-lines">{row.description}</span>
        {row.problem && <span className="meta field-problem">{describeFlaw(row.problem)}</span>}
        {row.warnings.map(describeFlaw).map((warning) => (
          <span key={warning} className="meta doubt">
            {warning}
          </span>
        ))}
      </span>
      <ChevronRight aria-hidden />
    </button>
  );
}
