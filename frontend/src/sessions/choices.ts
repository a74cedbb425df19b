import { create } from "zustand";
import type { Settings } from "../api/documents";
import type { ApprovalMode, SessionChange } from "../api/generated";
import { useProfiles } from "../app/profiles";
import type { Choice } from "../ui/Menu";
import { createSession } from "./store";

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

export function createChosenSession(agentType?: string): Promise<string> {
  const { hitl_mode, model, profile } = useNextChoices.getState();
  return createSession({ agent_type: agentType, hitl_mode, model: model || undefined, profile });
}
