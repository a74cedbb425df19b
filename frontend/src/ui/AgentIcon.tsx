import { BookOpen, Bot, CodeXml, Compass, Globe, Image, type LucideIcon } from "lucide-react";

const ICONS = new Map([
  ["command", Compass],
  ["code", CodeXml],
  ["web", Globe],
  ["research", BookOpen],
  ["image", Image],
]);

export function agentIcon(key: string): LucideIcon {
  return ICONS.get(key) ?? Bot;
}

export function AgentIcon({ agent }: { agent: string }) {
  const Icon = agentIcon(agent);
  return (
    <span className="agent-icon">
      <Icon aria-hidden />
    </span>
  );
}
