import { Inbox } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";
import { useInbox } from "./inbox";

const Content = lazy(async () => ({ default: (await import("./InboxPanel")).InboxPanel }));
const Permissions = lazy(async () => ({ default: (await import("./Permissions")).Permissions }));

export const feature: Feature = {
  settings: [
    {
      title: "Standing permissions",
      description: "Tools that act without asking you.",
      group: "Agents",
      personal: true,
      Content: Permissions,
    },
  ],
  panels: [
    {
      name: "inbox",
      title: "Inbox",
      icon: Inbox,
      ofSession: false,
      order: 10,
      Content,
      useCount: () => useInbox((inbox) => inbox.pending?.length),
    },
  ],
};
