import { PlugZap } from "lucide-react";
import type { Feature } from "../app/contributions";
import { openWizard } from "./state";

export const feature: Feature = {
  commands: () => [
    {
      title: "Set up a model",
      icon: PlugZap,
      group: "Settings",
      slash: "setup",
      forAdministrators: true,
      run: openWizard,
    },
  ],
};
