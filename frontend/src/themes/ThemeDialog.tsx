import { useState } from "react";
import { chosenTheme, useServer } from "../app/server";
import { SYSTEM_THEME } from "../app/theme";
import { FormDialog } from "../ui/Dialog";
import { chooseTheme } from "./choose";
import { useThemeDialog } from "./state";
import { ThemePicker } from "./ThemePicker";

export function ThemeDialog() {
  const saved = useServer(chosenTheme);
  const [picked, setPicked] = useState<string>();
  const theme = picked ?? (saved || SYSTEM_THEME);
  return (
    <FormDialog
      title="Theme"
      description="The page shows each one as you pick it."
      verb="Use this theme"
      onSubmit={() => chooseTheme(theme)}
      onClose={() => useThemeDialog.setState({ open: false })}
    >
      <ThemePicker autoFocus value={theme} onChange={setPicked} />
    </FormDialog>
  );
}
