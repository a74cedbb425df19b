import type { ThemeList } from "../api/generated";
import { request } from "../api/http";
import { isMultiUser, useServer } from "../app/server";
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
  await (isMultiUser() ? chooseOwnTheme(theme) : changeSettings((settings) => ({ ...settings, theme })));
}

/** Shown before it is saved, so that the arrow keys can run through the themes. */
export async function chooseOwnTheme(name: string) {
  const before = useServer.getState().ownTheme;
  useServer.setState({ ownTheme: name });
  await request("PUT", "/api/themes/own", { name }).catch((error: unknown) => {
    useServer.setState({ ownTheme: before });
    throw error;
  });
}
