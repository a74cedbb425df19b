import { PlugZap } from "lucide-react";
import type { Feature } from "../app/contributions";
import { isAdministrator } from "../app/server";
import { openWizard } from "./state";

export const feature: Feature = {
  commands: () =>
    isAdministrator()
      ? [{ title: "Set up a model", icon: PlugZap, group: "Settings", slash: "setup", run: openWizard }]
      : [],
};
