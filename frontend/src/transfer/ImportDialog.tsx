import { FileUp, LoaderCircle } from "lucide-react";
import { type DragEvent, useRef, useState } from "react";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { formatBytes } from "../ui/format";
import { Notice } from "../ui/Notice";
import { messageOf } from "../ui/Toasts";
import { showArrival } from "./actions";
import { importSession } from "./api";
import "./transfer.css";

interface Upload {
  file: File;
  sent: number;
  control: AbortController;
}

export function ImportDialog({ onClose }: { onClose: () => void }) {
  const chooser = useRef<HTMLInputElement>(null);
  const [upload, setUpload] = useState<Upload | null>(null);
  const [failure, setFailure] = useState<{ name: string; reason: string } | null>(null);

  async function start(file: File | undefined) {
    if (!file || upload) return;
    const control = new AbortController();
    setFailure(null);
    setUpload({ file, sent: 0, control });
    try {
      const arrival = await importSession(file, (sent) => setUpload({ file, sent, control }), control.signal);
      onClose();
      await showArrival("Imported", arrival);
    } catch (error) {
      setFailure({ name: file.name, reason: messageOf(error) });
      setUpload(null);
    }
  }

  /** Once the server has the whole file it goes on regardless, so the dialog stays to tell the outcome. */
  function close() {
    if (upload && isSent(upload)) return;
    upload?.control.abort();
    onClose();
  }

  function drop(event: DragEvent) {
    event.preventDefault();
    event.stopPropagation();
    void start(event.dataTransfer.files[0]);
  }

  return (
    <Dialog
      title="Import a session"
      description="A JSON export becomes a new session, with its tabs, model calls and files. Nothing in it is run."
      onClose={close}
    >
      <section
        className="import-drop"
        aria-label="File to import"
        onDragOver={(event) => event.preventDefault()}
        onDrop={drop}
      >
        {upload ? (
          <Progress upload={upload} />
        ) : (
          <>
            <FileUp aria-hidden />
            <span className="meta">Drop an export here, or</span>
          </>
        )}
        <Button
          variant="primary"
          autoFocus
          aria-disabled={upload !== null}
          onClick={() => upload || chooser.current?.click()}
        >
          {upload ? "Importing…" : "Choose a file"}
        </Button>
        <input
          ref={chooser}
          type="file"
          accept=".json,application/json"
          hidden
          onChange={({ target }) => {
            void start(target.files?.[0]);
            // Lets the same file be chosen again once it is mended.
            target.value = "";
          }}
        />
      </section>
      {failure && (
        <Notice tone="error">
          <strong className="import-name">{failure.name}</strong>
          {failure.reason}
        </Notice>
      )}
    </Dialog>
  );
}

const isSent = ({ sent, file }: Upload) => sent >= file.size;

function Progress({ upload }: { upload: Upload }) {
  const { file, sent } = upload;
  return (
    <>
      <LoaderCircle className="spin" aria-hidden />
      <span className="meta import-name" role="status">
        {isSent(upload)
          ? `Checking and restoring ${file.name}`
          : `Sending ${file.name} (${formatBytes(file.size)})`}
      </span>
      <progress aria-label="Sent" value={sent} max={file.size} />
    </>
  );
}
