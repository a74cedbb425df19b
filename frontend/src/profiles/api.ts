import type { ProfileDraft } from "../api/generated";
import { request } from "../api/http";
import { loadProfiles } from "../app/profiles";

/** Without an id it makes a new profile. */
export async function saveProfile(id: string | undefined, draft: ProfileDraft) {
  await (id ? request("PUT", `/api/profiles/${id}`, draft) : request("POST", "/api/profiles", draft));
  await loadProfiles();
}

export async function deleteProfile(id: string) {
  await request("DELETE", `/api/profiles/${id}`);
  await loadProfiles();
}
