import type { ThemeList } from "../api/generated";
import { request } from "../api/http";
import { useServer } from "../app/server";
import { SYSTEM_THEME } from "../app/theme";
import { changeSettings } from "../settings/api";
import { themeLabel } from "./state";

/** Reads the themes as their files are now. */
export async function loadThemes(): Promise<ThemeList> {
  const list = await request<ThemeList>("GET", "/api/themes");
  useServer.setState({ themes: list.themes });
  return list;
}

/** Saves the theme of this name or label, which may be typed in any case. */
export async function chooseTheme(typed: string) {
  const names = [SYSTEM_THEME, ...(await loadThemes()).themes.map(({ name }) => name)];
  const theme =
    names.find((name) => name === typed) ??
    names.find((name) =>
      [name, themeLabel(name)].some((each) => each.toLowerCase() === typed.trim().toLowerCase()),
    );
  if (!theme) throw new Error(`There is no theme “${typed}”. Choose one of ${names.join(", ")}.`);
  await changeSettings((settings) => ({ ...settings, theme }));
}
