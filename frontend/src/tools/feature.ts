import { Wrench } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./ToolsPage")).ToolsPage }));

export const feature: Feature = { library: [{ title: "Tools", icon: Wrench, order: 20, Content }] };
