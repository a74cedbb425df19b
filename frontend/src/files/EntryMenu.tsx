import { Download, Ellipsis, FilePlus, FolderPlus, Pencil, Trash2, Upload } from "lucide-react";
import type { FolderEntry } from "../api/generated";
import { useOpenSession } from "../log/store";
import { IconButton } from "../ui/Button";
import { Menu, MenuItem } from "../ui/Menu";
import { contentUrl } from "./api";
import type { Question } from "./EntryDialog";

interface EntryMenuProps {
  path: string;
  entry: FolderEntry;
  tabbable: boolean;
  onAsk: (question: Question) => void;
  onUpload: () => void;
}

export function EntryMenu({ path, entry, tabbable, onAsk, onUpload }: EntryMenuProps) {
  const { id } = useOpenSession();
  const download = () =>
    Object.assign(document.createElement("a"), { href: contentUrl(id, path), download: entry.name }).click();
  return (
    <Menu
      trigger={
        <IconButton icon={Ellipsis} label={`Actions for ${entry.name}`} tabIndex={tabbable ? 0 : -1} />
      }
    >
      {entry.kind === "folder" && (
        <>
          <MenuItem icon={FilePlus} onSelect={() => onAsk({ action: "create", kind: "file", folder: path })}>
            New file here
          </MenuItem>
          <MenuItem
            icon={FolderPlus}
            onSelect={() => onAsk({ action: "create", kind: "folder", folder: path })}
          >
            New folder here
          </MenuItem>
          <MenuItem icon={Upload} onSelect={onUpload}>
            Upload here
          </MenuItem>
        </>
      )}
      {entry.kind === "file" && (
        <MenuItem icon={Download} onSelect={download}>
          Download
        </MenuItem>
      )}
      <MenuItem icon={Pencil} onSelect={() => onAsk({ action: "move", path, entry })}>
        Rename or move
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => onAsk({ action: "delete", path, entry })}>
        Delete
      </MenuItem>
    </Menu>
  );
}
