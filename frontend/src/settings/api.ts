import type { Settings } from "../api/documents";
import type { SettingProblem, SettingProblems } from "../api/generated";
import { ApiError, fetchOk, request } from "../api/http";
import { loadServer } from "../app/server";

const ATTEMPTS = 3;

/** What the server would refuse in these settings. */
export async function checkSettings(settings: Settings): Promise<SettingProblem[]> {
  return (await request<SettingProblems>("POST", "/api/settings/check", settings)).problems;
}

/** Applies a change to the settings as they are saved now, and again if someone else saves in between. */
export async function changeSettings(change: (saved: Settings) => Settings) {
  for (let attempt = 1; ; attempt++) {
    const saved = await fetchOk("/api/settings", {});
    const body = JSON.stringify(change(await saved.json()));
    const headers = { "Content-Type": "application/json", "If-Match": saved.headers.get("ETag") ?? "*" };
    try {
      await fetchOk("/api/settings", { method: "PUT", headers, body });
      return await loadServer();
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 409) || attempt === ATTEMPTS) throw error;
    }
  }
}
