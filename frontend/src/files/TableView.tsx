import { useCallback, useState } from "react";
import { api } from "../api/client";
import type { TablePreview, TableProfile } from "../api/documents";
import { useOpenSession } from "../log/store";
import { CodeBlock } from "../markdown/CodeBlock";
import { Disclosure } from "../ui/Disclosure";
import { SelectField } from "../ui/fields";
import { formatCount } from "../ui/format";
import { Loading, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import "./tables.css";

const MAX_COLUMNS = 100;
const MARKS: Record<string, string> = {
  ",": "comma",
  ".": "point",
  ";": "semicolon",
  "\t": "tab",
  "|": "bar",
  "'": "apostrophe",
};

/** The first rows, as the code agent is told to read them. */
export function TableView({ path, revision }: { path: string; revision: string }) {
  const { id } = useOpenSession();
  const [sheet, setSheet] = useState<string>();
  const { data, error } = useLoaded(
    useCallback(() => api.table(id, path, sheet), [id, path, sheet]),
    revision,
  );
  const sheets = data?.profile.sheets ?? [];
  return (
    <div className="file-body stack">
      {sheets.length > 1 && (
        <div className="sheet-choice">
          <SelectField
            label="Sheet"
            options={sheets}
            value={sheet ?? data?.profile.sheet ?? ""}
            onChange={setSheet}
          />
        </div>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      {!data && !error && <Loading what="the table" />}
      {data && !error && <Preview {...data} />}
    </div>
  );
}

function Preview({ profile, rows }: TablePreview) {
  const columns = profile.columns.slice(0, MAX_COLUMNS);
  return (
    <>
      <ul className="table-facts" aria-label="Profile">
        {factsOf(profile).map((fact) => (
          <li key={fact} className="badge">
            {fact}
          </li>
        ))}
      </ul>
      {profile.notes.length > 0 && <Notice tone="warning">{profile.notes.join("\n")}</Notice>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="table-frame table-preview" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ name, type }, position) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: columns never move, and names may repeat
                <th key={position} align={type === "number" ? "right" : undefined}>
                  {name} <span className="meta">{type}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, number) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: rows never move
              <tr key={number}>
                {columns.map(({ type }, position) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: columns never move
                  <td key={position} align={type === "number" ? "right" : undefined}>
                    {row[position] ?? <span className="meta">–</span>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Disclosure className="card step rows" summary={<strong>Code that reads it</strong>}>
        <CodeBlock code={profile.pandas.trimEnd()} language="python" />
      </Disclosure>
    </>
  );
}

function factsOf(profile: TableProfile): string[] {
  const { row_count, examined_rows, columns, encoding, separator, decimal, thousands, header_row } = profile;
  const mark = (character: string) => MARKS[character] ?? (character.trim() || "space");
  return [
    row_count === null ? `At least ${formatCount(examined_rows, "row")}` : formatCount(row_count, "row"),
    formatCount(columns.length, "column") + (columns.length > MAX_COLUMNS ? `, ${MAX_COLUMNS} shown` : ""),
    header_row === null ? "No header" : `Header in row ${header_row}`,
    encoding && `Encoding: ${encoding}`,
    separator && `Separator: ${mark(separator)}`,
    decimal && `Decimal mark: ${mark(decimal)}`,
    thousands && `Thousands: ${mark(thousands)}`,
  ].flatMap((fact) => fact || []);
}
