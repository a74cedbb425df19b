import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight, Folder, FolderOpen, Link2 } from "lucide-react";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useId,
  useRef,
} from "react";
import type { FolderEntry } from "../api/generated";
import { formatBytes } from "../ui/format";
import { kindOf } from "./kinds";
import { parentOf } from "./paths";
import type { Row } from "./useListings";

const ROW_HEIGHT = 32;
const PAGE_ROWS = 10;
const TYPING_PAUSE_MS = 700;

interface TreeProps {
  ref: RefObject<HTMLDivElement | null>;
  rows: Row[];
  expanded: ReadonlySet<string>;
  selected: string;
  onSelect: (path: string) => void;
  /** Opens a file, or opens or closes a folder. */
  onActivate: (path: string, entry: FolderEntry) => void;
  onAsk: (action: "move" | "delete", path: string, entry: FolderEntry) => void;
  menuOf: (path: string, entry: FolderEntry) => ReactNode;
}

/** Draws only the rows in view. The focus stays on the tree, so it outlives any row. */
export function Tree({ ref, rows, expanded, selected, onSelect, onActivate, onAsk, menuOf }: TreeProps) {
  const activeId = useId();
  const typed = useRef({ text: "", at: 0 });
  const found = rows.findIndex((row) => row.path === selected);
  const active = Math.max(found, 0);
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => ref.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), active])].sort((a, b) => a - b),
  });
  const isListed = found >= 0;
  // biome-ignore lint/correctness/useExhaustiveDependencies: rows that come and go above it must not drag the view
  useEffect(() => {
    if (isListed) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [selected, isListed]);

  function go(index: number) {
    const row = rows[Math.min(Math.max(index, 0), rows.length - 1)];
    if (row) onSelect(row.path);
  }

  function seek({ key, timeStamp }: KeyboardEvent) {
    const before = timeStamp - typed.current.at < TYPING_PAUSE_MS ? typed.current.text : "";
    const text = before + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const from = before ? active : active + 1;
    const match = [...rows.slice(from), ...rows].find((row) =>
      row.entry?.name.toLowerCase().startsWith(text),
    );
    if (match) onSelect(match.path);
  }

  function onKeyDown(event: KeyboardEvent) {
    const row = rows[active];
    if (!row || event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey)
      return;
    const { path, entry } = row;
    const isFolder = entry?.kind === "folder";
    const isOpen = isFolder && expanded.has(path);
    const activate = () => entry && onActivate(path, entry);
    const keys: Record<string, () => unknown> = {
      ArrowDown: () => go(active + 1),
      ArrowUp: () => go(active - 1),
      PageDown: () => go(active + PAGE_ROWS),
      PageUp: () => go(active - PAGE_ROWS),
      Home: () => go(0),
      End: () => go(rows.length - 1),
      ArrowRight: () => (isOpen ? go(active + 1) : isFolder && activate()),
      ArrowLeft: () => (isOpen ? activate() : parentOf(path) && onSelect(parentOf(path))),
      Enter: activate,
      F2: () => entry && onAsk("move", path, entry),
      Delete: () => entry && onAsk("delete", path, entry),
    };
    const handle = keys[event.key] ?? (event.key.length === 1 ? () => seek(event) : undefined);
    if (!handle) return;
    event.preventDefault();
    handle();
  }

  return (
    <div
      ref={ref}
      className="file-tree"
      role="tree"
      aria-label="Files"
      aria-activedescendant={activeId}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start, size }) => {
          const row = rows[index];
          if (!row) return null;
          const { path, entry, level } = row;
          const isOpen = entry?.kind === "folder" ? expanded.has(path) : undefined;
          return (
            // biome-ignore lint/a11y/useFocusableInteractive: the tree holds the focus and points to its active row
            <div
              key={path}
              id={index === active ? activeId : undefined}
              className="file-row row"
              style={{ top: start, height: size, "--level": level } as CSSProperties}
              role="treeitem"
              aria-label={row.entry ? row.entry.name : row.note}
              aria-level={level}
              aria-posinset={row.entry && row.position}
              aria-setsize={row.entry && row.siblings}
              aria-expanded={isOpen}
              aria-selected={index === active}
            >
              {row.entry ? (
                <Entry entry={row.entry} isOpen={isOpen} onClick={() => onActivate(path, row.entry)} />
              ) : (
                <span className="meta truncate file-note" title={row.note}>
                  {row.note}
                </span>
              )}
              {entry && menuOf(path, entry)}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function Entry({ entry, isOpen, onClick }: { entry: FolderEntry; isOpen?: boolean; onClick: () => void }) {
  const { name, kind, size } = entry;
  const Icon = {
    folder: isOpen ? FolderOpen : Folder,
    link: Link2,
    file: kindOf(name).icon,
    other: kindOf("").icon,
  }[kind];
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/noStaticElementInteractions: the tree handles the keys
    <div className={`row grow file-entry ${kind}`} title={name} onClick={onClick}>
      <ChevronRight className="chevron" aria-hidden />
      <Icon aria-hidden />
      <span className="grow truncate">{name}</span>
      {kind === "file" && <span className="meta">{formatBytes(size)}</span>}
    </div>
  );
}
