import { CalendarClock } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./SchedulesPanel")).SchedulesPanel }));

export const feature: Feature = {
  panels: [
    { name: "schedules", title: "Schedules", icon: CalendarClock, ofSession: false, order: 50, Content },
  ],
};
