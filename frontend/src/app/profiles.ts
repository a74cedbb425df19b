import { create } from "zustand";
import type { Profile, ProfileList } from "../api/generated";
import { request } from "../api/http";
import type { Choice } from "../ui/Menu";
import { messageOf } from "../ui/Toasts";

interface Profiles {
  profiles: Profile[];
  loaded: boolean;
  error: string | null;
}

export const useProfiles = create<Profiles>(() => ({ profiles: [], loaded: false, error: null }));

let newestLoad = 0;

export async function loadProfiles() {
  const load = ++newestLoad;
  try {
    const { profiles } = await request<ProfileList>("GET", "/api/profiles");
    if (load === newestLoad) useProfiles.setState({ profiles, loaded: true, error: null });
  } catch (error) {
    if (load === newestLoad) useProfiles.setState({ error: messageOf(error) });
  }
}

export function profileChoices(profiles: Profile[]): Choice<string>[] {
  return [
    { value: "", label: "No profile", hint: "Every tool, and the shared memory" },
    ...profiles.map(({ id, name, description }) => ({ value: id, label: name, hint: description })),
  ];
}
