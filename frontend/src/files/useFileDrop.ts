import { type ClipboardEvent, useEffect, useEffectEvent, useState } from "react";

/** Takes files dropped anywhere in the window, where a near miss would replace the page. True while they hover. */
export function useFileDrop(onDrop: (files: File[]) => void): boolean {
  const [hovering, setHovering] = useState(false);
  const deliver = useEffectEvent(onDrop);
  useEffect(() => {
    const leaving = new AbortController();
    let depth = 0;
    const on = (type: "dragenter" | "dragover" | "dragleave" | "drop", handle: (files: FileList) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          handle(event.dataTransfer.files);
          setHovering(depth > 0);
        },
        { signal: leaving.signal },
      );
    on("dragenter", () => depth++);
    on("dragover", () => {});
    on("dragleave", () => depth--);
    on("drop", (files) => {
      if (files.length > 0) deliver([...files]);
    });
    const end = () => {
      depth = 0;
      setHovering(false);
    };
    // Captured, as a dialog that takes a drop for itself keeps it from bubbling.
    addEventListener("drop", end, { capture: true, signal: leaving.signal });
    return () => leaving.abort();
  }, []);
  return hovering;
}

/** Spreadsheets and word processors copy a picture of the selection beside its text. Then the text is meant. */
export function pastedFiles({ clipboardData: { types, files } }: ClipboardEvent): File[] {
  return types.includes("text/plain") && types.includes("text/html") ? [] : [...files];
}
