import { part, sessionPath } from "../api/client";
import type {
  ActivityCounts,
  Project,
  ProjectChange,
  ProjectList,
  Session,
  SessionList,
  TrashList,
} from "../api/generated";
import { request } from "../api/http";

export interface ListQuery {
  q?: string;
  archived?: boolean;
  project?: string;
  ids?: string[];
  limit?: number;
  offset?: number;
}

/** The most sessions that the server lists at once. */
export const MAX_PAGE = 100;

function queryString(query: ListQuery) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
}

export const sessionsApi = {
  list: (query: ListQuery) => request<SessionList>("GET", `/api/sessions?${queryString(query)}`),
  clear: (id: string) => request<Session>("POST", `${sessionPath(id)}/clear`),

  delete: (id: string) => request("DELETE", sessionPath(id)),
  restore: (id: string) => request<Session>("POST", `${sessionPath(id)}/restore`),
  purge: (id: string) => request("DELETE", `${sessionPath(id)}?permanent=true`),
  trash: (offset: number, limit: number) =>
    request<TrashList>("GET", `/api/trash?${queryString({ offset, limit })}`),
  emptyTrash: () => request("DELETE", "/api/trash"),

  activity: () => request<ActivityCounts>("GET", "/api/activity"),
  markSeen: (id: string) => request("POST", `${sessionPath(id)}/seen`),
  markAllSeen: () => request("POST", "/api/activity/seen"),

  projects: () => request<ProjectList>("GET", "/api/projects"),
  createProject: (project: ProjectChange) => request<Project>("POST", "/api/projects", project),
  changeProject: (id: string, change: ProjectChange) =>
    request<Project>("PUT", `/api/projects/${part(id)}`, change),
  deleteProject: (id: string) => request("DELETE", `/api/projects/${part(id)}`),
};
