import { type CSSProperties, useEffect, useId, useState } from "react";
import type { Theme } from "../api/generated";
import type { SettingsEditor } from "../app/contributions";
import { useServer } from "../app/server";
import { SYSTEM_THEME, usePreviews } from "../app/theme";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { loadThemes } from "./choose";
import { themeLabel } from "./state";
import { ThemeFiles } from "./ThemeFiles";
import "./themes.css";

export function ThemeSetting({ settings, onChange }: SettingsEditor) {
  const [changes, setChanges] = useState(0);
  return (
    <>
      <ThemePicker
        key={changes}
        value={settings.theme || SYSTEM_THEME}
        onChange={(theme) => onChange({ ...settings, theme })}
      />
      <ThemeFiles onChange={() => setChanges((count) => count + 1)} />
    </>
  );
}

interface ThemePickerProps {
  value: string;
  autoFocus?: boolean;
  onChange: (name: string) => void;
}

/** The page wears the picked theme for as long as this is mounted. */
export function ThemePicker({ value, autoFocus, onChange }: ThemePickerProps) {
  const group = useId();
  const themes = useServer((server) => server.themes);
  const { data, error, reload } = useLoaded(loadThemes);
  usePreview(value);
  // Someone who writes a theme goes back and forth between the editor and this window.
  useEffect(() => {
    addEventListener("focus", reload);
    return () => removeEventListener("focus", reload);
  }, [reload]);

  const pair = ["light", "dark"].flatMap((wanted) => themes.filter(({ name }) => name === wanted));
  const choices = [
    { name: SYSTEM_THEME, shown: pair },
    ...[...new Set([...pair, ...themes])].map((theme) => ({ name: theme.name, shown: [theme] })),
  ];
  return (
    <>
      <div className="theme-choices" role="radiogroup" aria-label="Themes">
        {choices.map(({ name, shown }) => (
          <label key={name}>
            <input
              type="radio"
              name={group}
              checked={name === value}
              // biome-ignore lint/a11y/noAutofocus: in a dialog, so that the arrow keys try the themes at once
              autoFocus={autoFocus && name === value}
              onChange={() => onChange(name)}
            />
            <span className="theme-swatch" aria-hidden>
              {shown.map((theme) => (
                <Miniature key={theme.name} theme={theme} />
              ))}
            </span>
            <span className="truncate">{themeLabel(name)}</span>
          </label>
        ))}
      </div>
      {!choices.some(({ name }) => name === value) && (
        <Notice tone="warning">There is no theme “{value}”, so the page follows the system.</Notice>
      )}
      {data?.problems.map(({ file, cause }) => (
        <Notice key={file} tone="warning">
          <strong>{file}</strong> is skipped: {cause}.
        </Notice>
      ))}
      {error && (
        <Notice tone="error" action={<Button onClick={reload}>Try again</Button>}>
          {error}
        </Notice>
      )}
    </>
  );
}

function usePreview(name: string) {
  useEffect(() => {
    const preview = { name };
    usePreviews.setState(({ previews }) => ({ previews: [...previews, preview] }));
    return () =>
      usePreviews.setState(({ previews }) => ({ previews: previews.filter((each) => each !== preview) }));
  }, [name]);
}

/** The workbench in small: a sidebar, two lines of text and a button. */
function Miniature({ theme }: { theme: Theme }) {
  return (
    <span className="theme-miniature" style={theme.variables as CSSProperties}>
      <i />
      <i />
      <i />
    </span>
  );
}
