import { create } from "zustand";
import type { Project } from "../api/generated";
import { messageOf } from "../ui/Toasts";
import { sessionsApi } from "./api";
import { setFilter, useSessions } from "./store";

export const useProjects = create<{ projects: Project[]; error: string | null }>(() => ({
  projects: [],
  error: null,
}));

export const useProject = (id: string | null | undefined) =>
  useProjects(({ projects }) => projects.find((project) => project.id === id));

let newestLoad = 0;

export async function loadProjects() {
  const load = ++newestLoad;
  try {
    const { projects } = await sessionsApi.projects();
    if (load !== newestLoad) return;
    useProjects.setState({ projects, error: null });
    const shown = useSessions.getState().filter.project;
    if (shown && !projects.some(({ id }) => id === shown)) setFilter({ project: "" });
  } catch (error) {
    useProjects.setState({ error: messageOf(error) });
  }
}
