import { create } from "zustand";
import { SYSTEM_THEME } from "../app/theme";
import { humanise } from "../ui/format";

export const useThemeDialog = create(() => ({ open: false }));

export const themeLabel = (name: string) => (name === SYSTEM_THEME ? "Follow the system" : humanise(name));
