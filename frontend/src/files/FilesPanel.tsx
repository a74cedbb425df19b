import {
  ChevronDown,
  FilePlus,
  Folder,
  FolderInput,
  FolderOpen,
  FolderPlus,
  RefreshCw,
  Upload,
} from "lucide-react";
import { useCallback, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import type { FolderEntry, Workspace } from "../api/generated";
import { useIsAdministrator } from "../app/server";
import { useOpenSession } from "../log/store";
import { useSession } from "../sessions/store";
import { Button, IconButton } from "../ui/Button";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { filesApi } from "./api";
import { EntryDialog, type Question } from "./EntryDialog";
import { EntryMenu } from "./EntryMenu";
import { FilePicker } from "./FilePicker";
import { FileView } from "./FileView";
import { ancestorsOf } from "./paths";
import { chooseWorkspace, refreshFiles, useFiles } from "./store";
import { Tree } from "./Tree";
import { uploadFiles, useUploads } from "./uploads";
import { entryAt, isKnown, type Listing, rowsOf, useListings } from "./useListings";
import { useRevision } from "./useRevision";
import "./files.css";

export function FilesPanel() {
  const { id } = useOpenSession();
  const revision = useRevision();
  // The session is loaded anew when another window changes its folder.
  const session = useSession(id);
  const { data, error, reload } = useLoaded(
    useCallback(() => filesApi.workspace(id), [id]),
    useMemo(() => [session, revision], [session, revision]),
  );
  if (data) return <Browser workspace={data.workspace} revision={`${revision}/${data.workspace?.path}`} />;
  return error ? (
    <LoadFailure what="the files" message={error} retry={reload} />
  ) : (
    <Loading what="the files" />
  );
}

function Browser({ workspace, revision }: { workspace: Workspace | null; revision: string }) {
  const { id } = useOpenSession();
  const [expanded, setExpanded] = useState<ReadonlySet<string>>(new Set(["data", "artifacts"]));
  const [selected, setSelected] = useState("");
  const [opened, setOpened] = useState<{ path: string; root: string } | null>(null);
  const [question, setQuestion] = useState<Question | null>(null);
  const tree = useRef<HTMLDivElement>(null);
  const administrator = useIsAdministrator();
  const uploadFolder = useRef("");
  const uploading = useUploads((uploads) => uploads.underWay > 0);
  const listings = useListings(id, expanded, revision);
  const rows = useMemo(() => rowsOf(listings, expanded), [listings, expanded]);
  const top = listings.get("");
  const current = rows.find((row) => row.path === selected) ?? rows[0];

  // The same path means another file once the session works in another folder.
  const root = workspace?.path ?? "";
  // biome-ignore lint/correctness/useExhaustiveDependencies: it is the change of folder that ends the question
  useEffect(() => setQuestion(null), [root]);

  const away = opened !== null || question !== null;
  const wasAway = useRef(false);
  useEffect(() => {
    if (wasAway.current && !away) tree.current?.focus();
    wasAway.current = away;
  }, [away]);

  function reveal(path: string) {
    setExpanded((open) => new Set([...open, ...ancestorsOf(path)]));
    setSelected(path);
    refreshFiles();
  }

  function activate(path: string, { kind }: FolderEntry) {
    setSelected(path);
    if (kind !== "folder") return setOpened({ path, root });
    const toggled = new Set(expanded);
    if (!toggled.delete(path)) toggled.add(path);
    setExpanded(toggled);
  }

  const sought = useFiles((files) => (files.sought?.sessionId === id ? files.sought.path : null));
  const found = sought !== null && isKnown(listings, sought);
  const approach = useEffectEvent((path: string, arrived: boolean) => {
    const isFolder = entryAt(listings, path)?.kind === "folder";
    setExpanded((open) => new Set([...open, ...ancestorsOf(path), ...(isFolder ? [path] : [])]));
    if (!arrived) return;
    setSelected(path);
    setOpened(isFolder ? null : { path, root });
    useFiles.setState({ sought: null });
  });
  useEffect(() => {
    if (sought !== null) approach(sought, found);
  }, [sought, found]);

  const askToCreate = (kind: "file" | "folder") => setQuestion({ action: "create", kind, folder: "" });
  const place = workspace?.name ?? "Session folder";

  return (
    <>
      <FilePicker onPick={(files) => attempt(() => uploadFiles(id, files, reveal, uploadFolder.current))}>
        {(pick) => {
          function uploadInto(folder: string) {
            uploadFolder.current = folder;
            pick();
          }
          return (
            // Out of sight rather than removed while a file is open, so that the tree keeps its scroll position.
            <div className="pane file-browser" inert={opened !== null}>
              <div className="file-bar row">
                <Button
                  variant="quiet"
                  className="picker"
                  icon={workspace ? FolderInput : Folder}
                  aria-label={`Folder: ${place}`}
                  title={workspace?.path ?? (administrator ? "Choose a workspace" : undefined)}
                  disabled={!administrator}
                  onClick={() => chooseWorkspace(id)}
                >
                  <span className="truncate">{place}</span>
                  {administrator && <ChevronDown aria-hidden />}
                </Button>
                <span className="grow meta truncate" role="status">
                  {uploading && "Uploading…"}
                </span>
                <IconButton icon={FilePlus} label="New file" onClick={() => askToCreate("file")} />
                <IconButton icon={FolderPlus} label="New folder" onClick={() => askToCreate("folder")} />
                <IconButton
                  icon={Upload}
                  label="Upload"
                  onClick={() => uploadInto(workspace ? "" : "data")}
                />
                <IconButton icon={RefreshCw} label="Refresh" onClick={refreshFiles} />
              </div>
              {top?.entries.length ? (
                <Tree
                  ref={tree}
                  rows={rows}
                  expanded={expanded}
                  selected={selected}
                  onSelect={setSelected}
                  onActivate={activate}
                  onAsk={(action, path, entry) => setQuestion({ action, path, entry })}
                  menuOf={(path, entry) => (
                    <EntryMenu
                      path={path}
                      entry={entry}
                      tabbable={path === current?.path}
                      onAsk={setQuestion}
                      onUpload={() => uploadInto(path)}
                    />
                  )}
                />
              ) : (
                <NoEntries listing={top} />
              )}
            </div>
          );
        }}
      </FilePicker>
      {opened !== null && (
        <FileView
          key={opened.path}
          path={opened.path}
          entry={opened.root === root ? entryAt(listings, opened.path) : undefined}
          folderLeft={opened.root !== root}
          onClose={() => setOpened(null)}
        />
      )}
      {question && <EntryDialog question={question} onDone={reveal} onClose={() => setQuestion(null)} />}
    </>
  );
}

function NoEntries({ listing }: { listing?: Listing }) {
  if (!listing) return <Loading what="the files" />;
  if (listing.error) return <LoadFailure what="the files" message={listing.error} retry={refreshFiles} />;
  return (
    <Empty icon={FolderOpen} title="This folder is empty">
      What you upload and what agents save appears here.
    </Empty>
  );
}
