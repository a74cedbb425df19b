import { Bot } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./AgentsPage")).AgentsPage }));

export const feature: Feature = {
  library: [{ title: "Agents", icon: Bot, order: 10, forAdministrators: true, Content }],
};
