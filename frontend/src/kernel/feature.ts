import { SquareTerminal } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./KernelPanel")).KernelPanel }));

export const feature: Feature = {
  panels: [{ name: "kernel", title: "Kernel", icon: SquareTerminal, ofSession: true, order: 40, Content }],
};
