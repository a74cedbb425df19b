import { useEffect, useRef, useState } from "react";
import type { FolderEntries, FolderEntry } from "../api/generated";
import { formatNumber } from "../ui/format";
import { messageOf } from "../ui/Toasts";
import { filesApi } from "./api";
import { ancestorsOf, baseName, parentOf, within } from "./paths";

export type Listing = FolderEntries & { error?: string };
export type Listings = ReadonlyMap<string, Listing>;

/** A line of the tree: an entry, or words about the folder that it is in. */
export type Row = { path: string; level: number } & (
  | { entry: FolderEntry; position: number; siblings: number }
  | { entry?: undefined; note: string }
);

const NAMES = new Intl.Collator(undefined, { numeric: true });

/** As file managers list them: folders first, and "2" before "10". */
const inOrder = (a: FolderEntry, b: FolderEntry) =>
  Number(b.kind === "folder") - Number(a.kind === "folder") || NAMES.compare(a.name, b.name);

/**
 * Loads the top and the open folders, each once for a `revision`. Going from the top down asks for no folder that
 * has gone. What was loaded before stays meanwhile.
 */
export function useListings(sessionId: string, expanded: ReadonlySet<string>, revision: string): Listings {
  const [listings, setListings] = useState<Listings>(new Map());
  const asked = useRef({ revision, replies: new Map<string, Promise<Listing>>() });

  useEffect(() => {
    if (asked.current.revision !== revision) asked.current = { revision, replies: new Map() };
    const { replies } = asked.current;
    let current = true;
    async function load(folder: string) {
      const reply: Promise<Listing> =
        replies.get(folder) ??
        filesApi
          .entries(sessionId, folder)
          .then((listing) => ({ ...listing, entries: listing.entries.sort(inOrder) }))
          .catch((error) => ({ entries: [], truncated: false, error: messageOf(error) }));
      replies.set(folder, reply);
      const listing = await reply;
      if (!current) return;
      setListings((known) => (known.get(folder) === listing ? known : new Map(known).set(folder, listing)));
      for (const { name, kind } of listing.entries) {
        if (kind === "folder" && expanded.has(within(folder, name))) void load(within(folder, name));
      }
    }
    void load("");
    return () => {
      current = false;
    };
  }, [sessionId, expanded, revision]);

  return listings;
}

export const entryAt = (listings: Listings, path: string) =>
  listings.get(parentOf(path))?.entries.find(({ name }) => name === baseName(path));

/** Whether enough is loaded to tell what is at this path, if anything. */
export function isKnown(listings: Listings, path: string): boolean {
  const last = ancestorsOf(path).find((folder) => entryAt(listings, folder)?.kind !== "folder") ?? path;
  return listings.has(parentOf(last));
}

export function rowsOf(listings: Listings, expanded: ReadonlySet<string>, folder = "", level = 1): Row[] {
  const listing = listings.get(folder);
  const entries = listing?.entries ?? [];
  const rows = entries.flatMap((entry, index): Row[] => {
    const path = within(folder, entry.name);
    const row = { path, level, entry, position: index + 1, siblings: entries.length };
    const open = entry.kind === "folder" && expanded.has(path);
    return open ? [row, ...rowsOf(listings, expanded, path, level + 1)] : [row];
  });
  const note = noteOn(listing);
  return note ? [...rows, { path: `${folder}/`, level, note }] : rows;
}

function noteOn(listing: Listing | undefined): string | undefined {
  if (!listing) return "Loading…";
  if (listing.truncated) return `Only ${formatNumber(listing.entries.length)} entries are shown`;
  return listing.error ?? (listing.entries.length === 0 ? "Empty" : undefined);
}
