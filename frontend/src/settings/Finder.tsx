import { SearchX } from "lucide-react";
import { type ReactNode, type RefObject, useLayoutEffect, useState } from "react";
import { Empty } from "../ui/Notice";
import "./finder.css";

interface FinderProps {
  groups: { name: string; content: ReactNode }[];
  body: RefObject<HTMLDivElement | null>;
  query: string;
  onQuery: (query: string) => void;
}

/** How far below the top of the view a group may start and still count as the one in view. */
const READING_LINE = 80;

const groupsIn = (body: HTMLElement | null) => [
  ...(body?.querySelectorAll<HTMLElement>("[data-group]") ?? []),
];

/** Searches what is drawn, labels, hints and keys alike, so that a feature's own section is found with no index. */
function narrow(body: HTMLElement | null, query: string): boolean {
  const words = query.toLowerCase().split(/\s+/);
  const groups = groupsIn(body);
  for (const group of groups) {
    const sections = [...group.querySelectorAll<HTMLElement>(".settings-section")];
    for (const section of sections) {
      const keys = [...section.querySelectorAll<HTMLElement>("[data-path]")].map(
        (field) => field.dataset.path,
      );
      const text = [group.dataset.group, section.textContent, ...keys].join(" ").toLowerCase();
      section.hidden = !words.every((word) => text.includes(word));
    }
    group.hidden = query !== "" && sections.every((section) => section.hidden);
  }
  return groups.some((group) => !group.hidden);
}

/** One long form in groups, with a search box and a row of links that shows where in it the reader is. */
export function Finder({ groups, body, query, onQuery }: FinderProps) {
  const [current, setCurrent] = useState(groups[0]?.name);
  const [found, setFound] = useState(true);
  useLayoutEffect(() => setFound(narrow(body.current, query)), [body, query]);

  function follow(view: HTMLElement) {
    const shown = groupsIn(view).filter((group) => !group.hidden);
    const reached = shown.findLast((group) => group.offsetTop <= view.scrollTop + READING_LINE) ?? shown[0];
    setCurrent(reached?.dataset.group);
  }

  function jump(name: string) {
    onQuery("");
    setCurrent(name);
    narrow(body.current, "");
    const group = groupsIn(body.current).find((each) => each.dataset.group === name);
    group?.focus({ preventScroll: true });
    body.current?.scrollTo({ top: group?.offsetTop });
  }

  return (
    <>
      <div className="settings-finder stack">
        <input
          className="input"
          type="search"
          aria-label="Find a setting"
          placeholder="Find a setting"
          value={query}
          onChange={(event) => onQuery(event.target.value)}
        />
        <nav aria-label="Groups of settings">
          {groups.map(({ name }) => (
            <button
              key={name}
              type="button"
              aria-current={!query && name === current}
              onClick={() => jump(name)}
            >
              {name}
            </button>
          ))}
        </nav>
      </div>
      <div ref={body} className="scroll settings-body" onScroll={(event) => follow(event.currentTarget)}>
        {groups.map(({ name, content }) => (
          <div key={name} className="stack panel-body" data-group={name} tabIndex={-1}>
            <p className="settings-caption">{name}</p>
            {content}
          </div>
        ))}
        {!found && (
          <Empty icon={SearchX} title="No setting matches">
            Try another word, or a key of settings.json such as max_steps.
          </Empty>
        )}
      </div>
    </>
  );
}
