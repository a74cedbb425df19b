import { lazy } from "react";
import type { Feature } from "../app/contributions";

const Content = lazy(async () => ({ default: (await import("./Backups")).Backups }));

export const feature: Feature = {
  settings: [
    {
      title: "Backups",
      description: "Snapshots of sessions, files, accounts and settings, without keys.",
      group: "Other",
      Content,
    },
  ],
};
