import type { SettingsEditor } from "../app/contributions";
import { chosenTheme, useIsAdministrator, useServer } from "../app/server";
import { SYSTEM_THEME } from "../app/theme";
import { SelectField } from "../ui/fields";
import { attempt } from "../ui/Toasts";
import { chooseOwnTheme } from "./choose";
import { ThemePicker } from "./ThemePicker";

/** The theme's section on a server with several users. */
export function OwnTheme({ settings, onChange }: SettingsEditor) {
  const chosen = useServer(chosenTheme) || SYSTEM_THEME;
  const themes = useServer((server) => server.themes);
  const administrator = useIsAdministrator();
  return (
    <>
      <ThemePicker value={chosen} onChange={(name) => attempt(() => chooseOwnTheme(name))} />
      <p className="meta">Your choice is yours alone, and is saved at once.</p>
      {administrator && (
        <SelectField
          label="Theme for users who have chosen none"
          path="theme"
          options={[SYSTEM_THEME, ...themes.map(({ name }) => name)]}
          value={settings.theme || SYSTEM_THEME}
          onChange={(theme) => onChange({ ...settings, theme })}
        />
      )}
    </>
  );
}
