import type { Arrival, Session } from "../api/generated";
import { download } from "../api/http";
import { uncoverStage } from "../app/layout";
import { linkTo, navigate } from "../app/route";
import { filesApi } from "../files/api";
import { listNewSession } from "../sessions/store";
import { announce } from "../ui/Toasts";
import { duplicateSession, EXPORTS, type ExportKind, exportPath } from "./api";

/** Work that ends sooner needs no word that it has begun. */
const NOTICEABLE_MS = 400;

export async function exportAs(kind: ExportKind, session: Session) {
  const saving = download(exportPath(session.id, kind), `${session.name}.${EXPORTS[kind].extension}`);
  await telling(`Exporting “${session.name}”…`, saving);
  const leftOut = kind === "whole" && (await filesApi.workspace(session.id)).workspace;
  announce(
    `Exported “${session.name}”.${leftOut ? " The files of its workspace are not in the export." : ""}`,
  );
}

export async function duplicate(session: Session) {
  await showArrival("Created", await telling(`Duplicating “${session.name}”…`, duplicateSession(session.id)));
}

export async function showArrival(verb: string, { session, notes }: Arrival) {
  await listNewSession(session.id);
  navigate(linkTo(session.id));
  uncoverStage();
  announce([`${verb} “${session.name}”.`, ...notes].join(" "));
}

function telling<T>(message: string, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => announce(message), NOTICEABLE_MS);
  return work.finally(() => clearTimeout(timer));
}
