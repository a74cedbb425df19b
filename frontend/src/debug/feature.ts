import { Bug } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./DebugPanel")).DebugPanel }));

export const feature: Feature = {
  panels: [{ name: "debug", title: "Debug", icon: Bug, ofSession: true, order: 50, Content }],
};
