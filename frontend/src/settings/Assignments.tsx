import type { Settings } from "../api/documents";
import { useServer } from "../app/server";
import { SelectField } from "../ui/fields";
import { humanise } from "../ui/format";
import { namesOf } from "./edits";
import { Section } from "./Section";

interface AssignmentsProps {
  settings: Settings;
  onChange: (assignments: Settings["assignments"]) => void;
}

export function Assignments({ settings: { models, assignments }, onChange }: AssignmentsProps) {
  const agents = useServer((server) => server.agents);
  const names = namesOf(models);
  if (names.length === 0) return null;
  // An assignment may outlast its agent, and must still be there to be changed.
  const keys = new Set([...agents.map(({ key }) => key), ...Object.keys(assignments ?? {})]);
  keys.delete("default");
  const choices = [
    { key: "default", label: "Default model", blank: "The first model" },
    ...[...keys].map((key) => ({
      key,
      label: `${humanise(agents.find((agent) => agent.key === key)?.label ?? key)} agent`,
      blank: "The default model",
    })),
  ];
  return (
    <Section title="Assignments" description="Which model each agent uses.">
      <div className="field-pair">
        {choices.map(({ key, label, blank }) => (
          <SelectField
            key={key}
            label={label}
            path={`assignments.${key}`}
            blank={blank}
            options={names}
            value={assignments?.[key] ?? ""}
            onChange={(model) => onChange({ ...assignments, [key]: model || undefined })}
          />
        ))}
      </div>
    </Section>
  );
}
