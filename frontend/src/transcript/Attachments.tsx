import { FileText } from "lucide-react";
import type { Attachment } from "../api/generated";
import { FigureView } from "../figures/FigureView";
import { FileLink } from "../files/FileLink";
import { baseName } from "../files/paths";

/** What came with a message: images as they were when it was sent, and other files by name. */
export function Attachments({ attachments }: { attachments: Attachment[] }) {
  if (attachments.length === 0) return null;
  return (
    <ul className="attachments" aria-label="Attachments">
      {attachments.map(({ path, figure }) => (
        <li key={path}>
          {figure ? (
            <FigureView figure={{ ...figure, name: baseName(path) }} />
          ) : (
            <FileLink className="badge" path={path} title={`Download ${path}`}>
              <FileText aria-hidden />
              <span className="truncate">{baseName(path)}</span>
            </FileLink>
          )}
        </li>
      ))}
    </ul>
  );
}
