import { create } from "zustand";
import { part } from "../api/client";
import type { Quota, QuotaOverview, QuotaUse } from "../api/generated";
import { request } from "../api/http";

/** Rises with each change, which both sections show. */
export const useQuotaChanges = create<number>(() => 0);

const changed = () => useQuotaChanges.setState((count) => count + 1);
const userPath = (user: string) => `/api/quotas/users/${part(user)}`;

export const quotaApi = {
  own: () => request<QuotaUse>("GET", "/api/quotas/own"),
  all: () => request<QuotaOverview>("GET", "/api/quotas"),
  setDefaults: (quota: Quota) => request("PUT", "/api/quotas/defaults", quota).then(changed),
  set: (user: string, quota: Quota) => request("PUT", userPath(user), quota).then(changed),
  remove: (user: string) => request("DELETE", userPath(user)).then(changed),
};
