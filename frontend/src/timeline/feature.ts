import { ChartNoAxesGantt } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./TimelinePanel")).TimelinePanel }));

export const feature: Feature = {
  panels: [
    { name: "timeline", title: "Timeline", icon: ChartNoAxesGantt, ofSession: true, order: 20, Content },
  ],
};
