import { Trash2, Upload } from "lucide-react";
import { useRef } from "react";
import type { OwnThemes } from "../api/generated";
import { fetchOk, request } from "../api/http";
import { KeptIn } from "../library/KeptIn";
import { Button, IconButton } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { useLoaded } from "../ui/useLoaded";

const FILES = "/api/theme-files";
const pathOf = (name: string) => `${FILES}/${encodeURIComponent(name)}`;

const list = () => request<OwnThemes>("GET", FILES);
const add = (file: File) => fetchOk(pathOf(file.name), { method: "PUT", body: file });

/** Adds and deletes theme files at once, with no Save. */
export function ThemeFiles({ onChange }: { onChange: () => void }) {
  const chooser = useRef<HTMLInputElement>(null);
  const { data, error: loadError, reload } = useLoaded(list);
  const { submit, busy, error } = useAction(async (change: () => Promise<unknown>) => {
    await change();
    reload();
    onChange();
  });
  return (
    <div className="own-themes">
      <div className="own-theme-files">
        <Button icon={Upload} disabled={busy} onClick={() => chooser.current?.click()}>
          Add a theme
        </Button>
        {data?.files.map((name) => (
          <span key={name}>
            <code className="truncate">{name}</code>
            <IconButton
              icon={Trash2}
              label={`Delete ${name}`}
              onClick={(event) => submit(event, () => request("DELETE", pathOf(name)))}
            />
          </span>
        ))}
      </div>
      <input
        ref={chooser}
        type="file"
        accept=".json,application/json"
        aria-label="Theme file"
        hidden
        onChange={(event) => {
          const file = event.target.files?.[0];
          if (file) void submit(event, () => add(file));
          // Lets the same file be chosen again once it is mended.
          event.target.value = "";
        }}
      />
      {data && (
        <p className="meta">
          A theme is a JSON file of colours, such as <code>{'{"accent": "#6a1b9a"}'}</code>.{" "}
          <KeptIn folder={data.folder} />
        </p>
      )}
      {(error ?? loadError) && <Notice tone="error">{error ?? loadError}</Notice>}
    </div>
  );
}
