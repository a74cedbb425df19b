import { Globe, Search } from "lucide-react";
import { stateOfAction } from "../log/activity";
import type { ActionBlock } from "../log/model";
import { Markdown } from "../markdown/Markdown";
import { Disclosure } from "../ui/Disclosure";
import { Status } from "../ui/Status";
import "./web.css";

interface Hit {
  title: string;
  url: string;
  snippet: string;
}

/** The card for a search or a page that came back. A call that is running or has failed shows like any other. */
export function webCardFor({ tool, result }: ActionBlock) {
  if (tool === "web_search" && Array.isArray(result?.hits)) return SearchCard;
  if (tool === "read_url" && typeof result?.markdown === "string") return PageCard;
  return undefined;
}

function SearchCard({ action }: { action: ActionBlock }) {
  const hits = action.result?.hits as Hit[];
  const summary = (
    <>
      <Search aria-hidden />
      <strong>Search</strong>
      <span className="meta grow truncate">{String(action.args.query)}</span>
      <span className="meta web-count">{hits.length === 1 ? "1 result" : `${hits.length} results`}</span>
      <Status state={stateOfAction(action)} />
    </>
  );
  return (
    <Disclosure className="card step rows" summary={summary}>
      {hits.length === 0 ? (
        <p className="meta web-source">Nothing was found.</p>
      ) : (
        <ol className="rows">
          {hits.map(({ title, url, snippet }) => (
            <li key={url} className="web-source">
              <Link url={url}>{title}</Link>
              <p className="meta truncate">{url}</p>
              {snippet && <p className="web-snippet">{snippet}</p>}
            </li>
          ))}
        </ol>
      )}
    </Disclosure>
  );
}

function PageCard({ action }: { action: ActionBlock }) {
  const { result } = action;
  const [url, text] = [String(result?.url), String(result?.markdown)];
  const [start, total] = [Number(result?.offset), Number(result?.total_chars)];
  const summary = (
    <>
      <Globe aria-hidden />
      <strong>Read</strong>
      <span className="meta grow truncate">{String(result?.title)}</span>
      {text.length < total && (
        <span className="meta web-count">
          {percent(start, total)}–{percent(start + text.length, total)}% of the page
        </span>
      )}
      <Status state={stateOfAction(action)} />
    </>
  );
  return (
    <div className="card rows">
      <Disclosure className="step rows" summary={summary}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <div className="web-text" tabIndex={0}>
          <Markdown text={text} />
        </div>
      </Disclosure>
      <p className="meta web-address truncate">
        <Link url={url}>{url}</Link>
      </p>
    </div>
  );
}

const percent = (part: number, whole: number) => Math.round((100 * part) / whole);

function Link({ url, children }: { url: string; children: string }) {
  return (
    <a href={/^https?:\/\//.test(url) ? url : undefined} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}
