import { Settings } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./SettingsPanel")).SettingsPanel }));

export const feature: Feature = {
  panels: [{ name: "settings", title: "Settings", icon: Settings, ofSession: false, order: 90, Content }],
};
