import { lazy } from "react";
import type { Feature } from "../app/contributions";

const OwnUsage = lazy(async () => ({ default: (await import("./OwnUsage")).OwnUsage }));
const UserLimits = lazy(async () => ({ default: (await import("./UserLimits")).UserLimits }));

export const feature: Feature = {
  settings: [
    { title: "Your usage", group: "Access", personal: true, multiUser: true, Content: OwnUsage },
    {
      title: "Usage and limits",
      description: "What each user may run, spend and store. Their sessions stay private.",
      group: "Access",
      multiUser: true,
      Content: UserLimits,
    },
  ],
};
