import { request } from "../api/http";
import { noteChange } from "./state";

export interface Note {
  id: string;
  text: string;
  /** Null if the user wrote it. */
  source: { session_id: string; session_name: string; tab: string } | null;
  created_at: string;
  edited_at: string | null;
}

export interface NoteList {
  notes: Note[];
  total: number;
  in_prompt: string[];
}

const notes = (profile: string, id?: string, query = {}) =>
  `/api/memory/notes${id ? `/${encodeURIComponent(id)}` : ""}?${new URLSearchParams({ profile, ...query })}`;

const change = (method: string, path: string, body?: object) => request(method, path, body).then(noteChange);

/** `profile` is the id of the profile whose own notes are meant, or empty for the shared ones. */
export const memoryApi = {
  state: () => request<{ enabled: boolean }>("GET", "/api/memory"),
  turn: (enabled: boolean) => change("PUT", "/api/memory", { enabled }),
  list: (profile: string, q: string, limit: number) =>
    request<NoteList>("GET", notes(profile, undefined, { q, limit })),
  add: (profile: string, text: string) => change("POST", notes(profile), { text }),
  edit: (profile: string, id: string, text: string) => change("PUT", notes(profile, id), { text }),
  delete: (profile: string, id: string) => change("DELETE", notes(profile, id)),
  clear: (profile: string) => change("DELETE", notes(profile)),
};
