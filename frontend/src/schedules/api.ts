import { part } from "../api/client";
import type {
  Firing,
  FiringList,
  ScheduleChange,
  ScheduleList,
  ScheduleView,
  TimesPreview,
} from "../api/generated";
import { request } from "../api/http";
import { useNoticeCount } from "../app/notices";

const ALL = "/api/schedules";
const one = (id: string) => `${ALL}/${part(id)}`;

export const schedulesApi = {
  list: () => request<ScheduleList>("GET", ALL),
  create: (wanted: ScheduleChange) => request<ScheduleView>("POST", ALL, wanted),
  change: (id: string, change: ScheduleChange) => request<ScheduleView>("PUT", one(id), change),
  delete: (id: string) => request("DELETE", one(id)),
  runNow: (id: string) => request<Firing>("POST", `${one(id)}/run`),
  history: (id: string, limit: number) => request<FiringList>("GET", `${one(id)}/history?limit=${limit}`),
  preview: (cron: string, time_zone: string) =>
    request<TimesPreview>("POST", `${ALL}/preview`, { cron, time_zone }),
};

/** An entry of a history also tells whether its run waits for an answer, and whether its session still exists. */
export const useScheduleChanges = () => useNoticeCount("schedules", "question", "question_closed", "session");
