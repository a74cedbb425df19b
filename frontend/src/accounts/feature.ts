import { LogOut } from "lucide-react";
import { lazy } from "react";
import { signOut, useAccess } from "../access/status";
import type { Feature, SettingsSpec } from "../app/contributions";

const password: SettingsSpec = {
  title: "Password and sign-in",
  group: "Access",
  personal: true,
  Content: lazy(async () => ({ default: (await import("./OwnPassword")).OwnPassword })),
};

const keys: SettingsSpec = {
  title: "Personal keys",
  description: "For scripts and ./run ask. A key can do all that you can.",
  group: "Access",
  personal: true,
  Content: lazy(async () => ({ default: (await import("./Keys")).Keys })),
};

const users: SettingsSpec = {
  title: "Users",
  description: "Who has an account on this server.",
  group: "Access",
  multiUser: true,
  Content: lazy(async () => ({ default: (await import("./Users")).Users })),
};

export const feature: Feature = {
  settings: [password, keys, users],
  commands: () =>
    useAccess.getState().status?.required
      ? [{ title: "Sign out", icon: LogOut, group: "Account", run: signOut }]
      : [],
};
