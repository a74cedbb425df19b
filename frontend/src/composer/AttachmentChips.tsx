import { FileCheck, LoaderCircle, X } from "lucide-react";
import { baseName } from "../files/paths";

interface AttachmentChipsProps {
  paths: string[];
  uploading: boolean;
  onRemove: (path: string) => void;
}

export function AttachmentChips({ paths, uploading, onRemove }: AttachmentChipsProps) {
  return (
    <div className="attachment-chips" role="status">
      {paths.map((path) => (
        <span key={path} className="badge" title={`Uploaded to ${path}`}>
          <FileCheck aria-hidden />
          <span className="truncate">{baseName(path)}</span>
          <button
            type="button"
            aria-label={`Detach ${baseName(path)}`}
            title="Take it off this message. It stays in Files."
            onClick={() => onRemove(path)}
          >
            <X aria-hidden />
          </button>
        </span>
      ))}
      {uploading && (
        <span className="badge">
          <LoaderCircle className="spin" aria-hidden />
          Uploading…
        </span>
      )}
    </div>
  );
}
