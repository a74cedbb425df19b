import { Brain } from "lucide-react";
import { lazy } from "react";
import type { Session } from "../api/generated";
import type { Feature } from "../app/contributions";
import { useProfiles } from "../app/profiles";
import { useNextChoices } from "../sessions/choices";
import { announce } from "../ui/Toasts";
import { memoryApi } from "./api";
import { showMemory } from "./state";

const Content = lazy(async () => ({ default: (await import("./MemoryPage")).MemoryPage }));

/** Adds to the memory that the session reads. With no text it shows that memory. */
async function remember(session: Session | null, text: string) {
  const id = session ? session.profile : useNextChoices.getState().profile;
  const profile = useProfiles.getState().profiles.find((each) => each.id === id);
  if (profile?.memory === "none") throw new Error(`The profile “${profile.name}” has no memory.`);
  const memory = profile?.memory === "own" ? profile.id : "";
  if (!text) return showMemory(memory);
  await memoryApi.add(memory, text);
  const { enabled } = await memoryApi.state();
  announce(enabled ? "Saved to memory." : "Saved, but memory is off, so agents will not see it.", {
    label: "Show",
    run: async () => showMemory(memory),
  });
}

export const feature: Feature = {
  library: [{ title: "Memory", icon: Brain, order: 40, Content }],
  commands: ({ session }) => [
    {
      title: "Remember something",
      icon: Brain,
      group: "Run",
      slash: "remember",
      argument: "note",
      run: (text) => remember(session, text),
    },
  ],
};
