import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./Plugins")).Plugins }));

export const feature: Feature = {
  settings: [
    {
      title: "Plug-ins",
      description: "Jars that add agents, tools and providers. They run with all of the server's rights.",
      group: "Agents",
      Content,
    },
  ],
};
