import { create } from "zustand";
import type { Settings } from "../api/documents";
import type { ApprovalMode, SessionChange } from "../api/generated";
import { useProfiles } from "../app/profiles";
import { useRoute } from "../app/route";
import type { Choice } from "../ui/Menu";
import { changeSession, createSession, fetchSession, listNewSession, useSessions } from "./store";

export type SessionChoices = Pick<SessionChange, "hitl_mode" | "model" | "profile">;

export const MODES: Choice<ApprovalMode>[] = [
  { value: "none", label: "No approvals", hint: "Sandboxed code runs without asking" },
  { value: "plan_only", label: "Approve plans", hint: "No code runs before you approve a plan" },
  { value: "plan_and_answer", label: "Approve plans and answers", hint: "You also review the final answer" },
  { value: "on_error", label: "Pause on errors", hint: "You decide what follows a failed cell" },
  { value: "full", label: "Approve all code", hint: "You see each cell before it runs" },
];

export function modelChoices(settings: Settings | null): Choice<string>[] {
  const named = (settings?.models ?? []).flatMap(({ name, provider, model_id }) =>
    name ? { value: name, label: name, hint: [provider, model_id].filter(Boolean).join(" · ") } : [],
  );
  return [
    { value: "", label: "Default model", hint: "As the profile or Settings assigns to each agent" },
    ...named,
  ];
}

/** What has been chosen for a session that is not made yet. */
export const useNextChoices = create<SessionChoices>(() => ({}));

useProfiles.subscribe(({ profiles }) => {
  const { profile } = useNextChoices.getState();
  if (profile && !profiles.some(({ id }) => id === profile)) useNextChoices.setState({ profile: "" });
});

/** The session that was made last, until the user goes somewhere. It is still there if its first message failed. */
let unentered: { id: string; agentType: string } | null = null;

useRoute.subscribe(({ sessionId }) => {
  if (sessionId) unentered = null;
});

/** A session with these choices, for the caller to fill and enter. A second try gets the session of the first. */
export async function prepareSession(agentType: string): Promise<string> {
  const { hitl_mode = "none", model = "", profile = "" } = useNextChoices.getState();
  const left = unentered?.agentType === agentType ? await fetchSession(unentered.id) : undefined;
  // A message may have arrived although its reply did not.
  if (left?.status === "active" && left.message_count === 0) {
    await changeSession(left.id, {
      hitl_mode,
      model,
      profile,
      project_id: useSessions.getState().filter.project,
    });
    await listNewSession(left.id);
    return left.id;
  }
  const id = await createSession({
    agent_type: agentType,
    hitl_mode,
    model: model || undefined,
    profile: profile || undefined,
  });
  unentered = { id, agentType };
  return id;
}
