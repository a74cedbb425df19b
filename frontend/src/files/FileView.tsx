import { ArrowLeft, Code, Download, FileX, Pencil, Table2 } from "lucide-react";
import { useCallback, useEffect, useState } from "react";
import type { FolderEntry } from "../api/generated";
import { guardUnsaved } from "../app/unsaved";
import { useOpenSession } from "../log/store";
import { IconButton } from "../ui/Button";
import { formatBytes, formatRecent } from "../ui/format";
import { Empty } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { filesApi } from "./api";
import { Editor, type Version } from "./Editor";
import { FileLink } from "./FileLink";
import { kindOf } from "./kinds";
import { Preview } from "./Preview";
import { baseName } from "./paths";
import "./view.css";

interface FileViewProps {
  path: string;
  /** Missing once the file has gone. */
  entry?: FolderEntry;
  /** The session has moved to another folder since the file was opened. */
  folderLeft: boolean;
  onClose: () => void;
}

export function FileView({ path, entry, folderLeft, onClose }: FileViewProps) {
  const { id } = useOpenSession();
  const { views } = kindOf(path);
  const [first = "source", second] = views;
  const [view, setView] = useState(first);
  const [editing, setEditing] = useState<Version | null>(null);
  const isFile = entry?.kind === "file";
  const hasText = isFile && views.includes("source");
  const stamp = `${entry?.modified}/${entry?.size}`;
  const loaded = useLoaded(
    useCallback(async () => (hasText ? filesApi.text(id, path) : undefined), [id, path, hasText]),
    stamp,
  );
  const { text, version, encoding } = loaded.data ?? {};
  const facts = entry && isFile ? [formatBytes(entry.size), formatRecent(entry.modified), encoding] : [];
  useEffect(() => {
    if (folderLeft && !editing) onClose();
  }, [folderLeft, editing, onClose]);

  return (
    <section className="pane file-view" aria-label={baseName(path)}>
      <div className="file-bar row">
        <IconButton
          icon={ArrowLeft}
          label="Back to the files"
          autoFocus
          onClick={() => guardUnsaved(onClose)}
        />
        <div className="grow file-title">
          <h3 className="truncate" title={path}>
            {baseName(path)}
          </h3>
          <div className="meta truncate">{facts.filter(Boolean).join(" · ")}</div>
        </div>
        {isFile && second && !editing && (
          <IconButton
            icon={second === "table" ? Table2 : Code}
            label={second === "table" ? "Show as a table" : "Show the source"}
            aria-pressed={view === second}
            onClick={() => setView(view === second ? first : second)}
          />
        )}
        {typeof text === "string" && version && (
          <IconButton
            icon={Pencil}
            label="Edit"
            aria-pressed={editing !== null}
            onClick={() => (editing ? guardUnsaved(() => setEditing(null)) : setEditing({ text, version }))}
          />
        )}
        {isFile && (
          <FileLink className="button quiet icon" path={path} title="Download" aria-label="Download">
            <Download aria-hidden />
          </FileLink>
        )}
      </div>
      {editing && <Editor path={path} opened={editing} folderLeft={folderLeft} onSaved={loaded.reload} />}
      {!editing && entry && isFile && (
        <Preview path={path} view={view} size={entry.size} stamp={stamp} loaded={loaded} />
      )}
      {!editing && !isFile && (
        <Empty icon={FileX} title={entry ? "This is not a regular file" : "This file is not there"}>
          {entry
            ? "Links and devices are never opened, as they can lead out of the folder."
            : "It was moved or deleted, or never saved."}
        </Empty>
      )}
    </section>
  );
}
