import { type MouseEvent, type ReactNode, useMemo, useState } from "react";
import { useOpenSession } from "../log/store";
import { type LocalTargets, LocalTargetsContext } from "../markdown/localTargets";
import { contentUrl } from "./api";
import { FileLink } from "./FileLink";
import { kindOf } from "./kinds";
import { linkedPath } from "./paths";
import { showFile } from "./store";

/** Lets the Markdown inside link to the open session's files and show its images, by paths from `folder`. */
export function LinkedFiles({ folder = "", children }: { folder?: string; children: ReactNode }) {
  const targets = useMemo(
    (): LocalTargets => ({
      link(target, label) {
        const path = linkedPath(folder, target);
        return path === null ? null : <Opener path={path}>{label}</Opener>;
      },
      image(target, description, unshown) {
        const path = linkedPath(folder, target);
        return path === null ? null : <Image key={path} {...{ path, description, unshown }} />;
      },
    }),
    [folder],
  );
  return <LocalTargetsContext value={targets}>{children}</LocalTargetsContext>;
}

function Opener({ path, children }: { path: string; children: ReactNode }) {
  const { id } = useOpenSession();
  function open(event: MouseEvent) {
    event.preventDefault();
    showFile(id, path);
  }
  return (
    <FileLink path={path} title={`Open ${path}`} onClick={open}>
      {children}
    </FileLink>
  );
}

function Image({ path, description, unshown }: { path: string; description: string; unshown: ReactNode }) {
  const { id } = useOpenSession();
  const [broken, setBroken] = useState(false);
  // SVG is no "image" here: it can hold script, and opens only in the preview's frame.
  if (broken || kindOf(path).views[0] !== "image") return <Opener path={path}>{unshown}</Opener>;
  return <img src={contentUrl(id, path)} alt={description} loading="lazy" onError={() => setBroken(true)} />;
}
