import { Palette } from "lucide-react";
import { createElement, lazy, Suspense } from "react";
import type { Feature } from "../app/contributions";
import { isMultiUser, useServer } from "../app/server";
import { SYSTEM_THEME } from "../app/theme";
import { themeLabel, useThemeDialog } from "./state";

const ThemeDialog = lazy(async () => ({ default: (await import("./ThemeDialog")).ThemeDialog }));
const Content = lazy(async () => ({
  default: isMultiUser()
    ? (await import("./OwnTheme")).OwnTheme
    : (await import("./ThemePicker")).ThemeSetting,
}));

const choose = async (name: string) => (await import("./choose")).chooseTheme(name);

const choices = () =>
  [SYSTEM_THEME, ...useServer.getState().themes.map(({ name }) => name)].map((value) => ({
    value,
    label: themeLabel(value),
  }));

export const feature: Feature = {
  commands: () => [
    {
      title: "Change the theme",
      icon: Palette,
      group: "Theme",
      slash: "theme",
      argument: "name",
      choices: choices(),
      run: (name) => (name.trim() ? choose(name) : useThemeDialog.setState({ open: true })),
    },
    ...choices().map(({ value, label }) => ({
      title: `Theme: ${label}`,
      icon: Palette,
      group: "Theme",
      run: () => choose(value),
    })),
  ],
  Overlay: () =>
    useThemeDialog(({ open }) => open) && createElement(Suspense, null, createElement(ThemeDialog)),
  settings: [{ title: "Theme", group: "Appearance", keys: ["theme"], personal: true, Content }],
};
