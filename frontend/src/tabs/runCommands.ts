import { Cpu, IdCard, ShieldCheck } from "lucide-react";
import { api } from "../api/client";
import type { Command } from "../app/contributions";
import { choosing } from "../app/palette";
import { profileChoices, useProfiles } from "../app/profiles";
import { FIRST_TAB, linkTo, navigate, useRoute } from "../app/route";
import { useServer } from "../app/server";
import { attachedTo, detach } from "../drafts/attachments";
import { draftKey } from "../drafts/drafts";
import {
  MODES,
  modelChoices,
  prepareSession,
  type SessionChoices,
  useNextChoices,
} from "../sessions/choices";
import { changeSession } from "../sessions/store";
import { agentIcon } from "../ui/AgentIcon";
import { humanise } from "../ui/format";

/** With no session open, they set what the next one starts with. */
export function choiceCommands(sessionId: string | null): Command[] {
  const change = (choices: SessionChoices) =>
    sessionId ? changeSession(sessionId, choices) : useNextChoices.setState(choices);
  const group = "Run";
  return [
    choosing(
      { title: "Choose the model", icon: Cpu, group, slash: "model", argument: "model" },
      modelChoices(useServer.getState().settings),
      (model) => change({ model }),
    ),
    choosing(
      { title: "Choose what needs approval", icon: ShieldCheck, group, slash: "approvals", argument: "mode" },
      MODES,
      (hitl_mode) => change({ hitl_mode }),
    ),
    choosing(
      { title: "Choose the profile", icon: IdCard, group, slash: "profile", argument: "profile" },
      profileChoices(useProfiles.getState().profiles),
      (profile) => change({ profile }),
    ),
  ];
}

export function agentCommands(sessionId: string | null): Command[] {
  return useServer
    .getState()
    .agents.filter((agent) => agent.in_menu)
    .map(({ key, label }) => ({
      title: `New ${humanise(label)} ${sessionId ? "tab" : "session"}`,
      icon: agentIcon(key),
      group: "Agents",
      slash: key,
      argument: "message",
      run: (message) => openAgent(sessionId, key, message),
    }));
}

/** A first message takes along the files that were attached where it was typed. */
export async function openAgent(sessionId: string | null, agentType: string, message = "") {
  const id = sessionId ?? (await prepareSession(agentType));
  const typedIn = draftKey(id, useRoute.getState().tabId);
  const tabId = sessionId ? (await api.openTab(id, agentType)).id : FIRST_TAB;
  if (message) {
    const attachments = attachedTo(typedIn);
    await api.send(id, tabId, message, attachments);
    detach(typedIn, attachments);
  }
  navigate(linkTo(id, tabId));
}
