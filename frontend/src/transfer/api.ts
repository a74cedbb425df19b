import { sessionPath } from "../api/client";
import { csrfHeaders } from "../api/credential";
import type { Arrival } from "../api/generated";
import { refusal, request, serverUrl } from "../api/http";

export const EXPORTS = {
  whole: { route: "export", extension: "json" },
  withoutFiles: { route: "export?files=false", extension: "json" },
  markdown: { route: "markdown", extension: "md" },
  notebook: { route: "notebook?all=true", extension: "ipynb" },
};
const MAX_GIGABYTES = 4;

export type ExportKind = keyof typeof EXPORTS;

export const exportPath = (id: string, kind: ExportKind) => `${sessionPath(id)}/${EXPORTS[kind].route}`;

export const duplicateSession = (id: string) => request<Arrival>("POST", `${sessionPath(id)}/duplicate`);

/** Through XMLHttpRequest, since fetch does not tell how much of a body has been sent. */
export function importSession(file: File, onSent: (bytes: number) => void, signal: AbortSignal) {
  return new Promise<Arrival>((resolve, reject) => {
    // The server would hang up on it, and a browser then hides the reason.
    if (file.size > MAX_GIGABYTES * 2 ** 30)
      throw new Error(
        `The file is over the limit of ${MAX_GIGABYTES} GB. Export the session again with fewer files.`,
      );
    const upload = new XMLHttpRequest();
    upload.open("POST", serverUrl("/api/sessions/import"));
    for (const [name, value] of Object.entries(csrfHeaders())) upload.setRequestHeader(name, value);
    upload.responseType = "json";
    upload.upload.onprogress = ({ loaded }) => onSent(loaded);
    upload.onload = () =>
      upload.status === 201 ? resolve(upload.response) : reject(refusal(upload.status, upload.response));
    upload.onerror = () =>
      reject(
        new Error("The file could not be sent. Check that it is a file and that Quarterdeck is running."),
      );
    upload.onabort = () => reject(new Error("The import was cancelled."));
    signal.addEventListener("abort", () => upload.abort());
    upload.send(file);
  });
}
