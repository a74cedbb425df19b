import { Inbox } from "lucide-react";
import { lazy } from "react";
import type { Feature } from "../app/contributions";
import { useInbox } from "./inbox";

const Content = lazy(async () => ({ default: (await import("./InboxPanel")).InboxPanel }));

export const feature: Feature = {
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
