import { part } from "../api/client";
import type { Flaw } from "../api/generated";
import { request } from "../api/http";

interface SkillEntry {
  name: string;
  description: string;
  problem: Flaw | null;
  warnings: Flaw[];
}

interface SkillEntries {
  folder: string;
  skills: SkillEntry[];
  skipped: { file: string; cause: string }[];
}

export interface SkillDocument {
  entry: SkillEntry;
  version: string;
  text: string;
  instructions: string;
  files: string[];
}

type SkillEdit = { version?: string } & ({ text: string } | { description: string; instructions: string });

const path = (name: string) => `/api/skills/${part(name)}`;

export const skills = {
  list: () => request<SkillEntries>("GET", "/api/skills"),
  open: (name: string) => request<SkillDocument>("GET", path(name)),
  file: (name: string, file: string) =>
    request<{ text: string }>("GET", `${path(name)}/file?path=${part(file)}`),
  save: (name: string, edit: SkillEdit) => request<SkillDocument>("PUT", path(name), edit),
  remove: (name: string, version: string) => request("DELETE", `${path(name)}?version=${part(version)}`),
};
