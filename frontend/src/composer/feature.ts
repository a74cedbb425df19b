import { lazy } from "react";
import type { Feature } from "../app/contributions";

export const feature: Feature = {
  Preferences: lazy(async () => ({ default: (await import("./SendKeyField")).SendKeyField })),
};
