import { useEffect } from "react";
import { api } from "../api/client";
import { linkTo, replaceRoute, useRoute } from "../app/route";
import { useLog, useOpenSession } from "../log/store";

/** Takes tabs that are gone, as after a clear, out of the address. */
export function useExistingTabs() {
  const { id } = useOpenSession();
  const route = useRoute();
  const unknown = useLog((log) =>
    (route.split ?? [route.tabId]).some((shown) => !log.tabs.some((tab) => tab.id === shown)),
  );
  useEffect(() => {
    if (!unknown) return;
    // The server decides: a new tab is in the address before its first event is in the log.
    api.tabs(id).then(
      ({ tabs }) => {
        const shown = route.split ?? [route.tabId];
        const kept = shown.filter((tabId) => tabs.some((tab) => tab.id === tabId));
        if (kept.length < shown.length && useRoute.getState() === route) replaceRoute(linkTo(id, kept[0]));
      },
      () => {
        // The pane goes on saying that there is no such tab.
      },
    );
  }, [id, route, unknown]);
}
