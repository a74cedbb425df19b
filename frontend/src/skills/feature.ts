import { GraduationCap } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./SkillsPage")).SkillsPage }));

export const feature: Feature = {
  library: [{ title: "Skills", icon: GraduationCap, order: 30, forAdministrators: true, Content }],
};
