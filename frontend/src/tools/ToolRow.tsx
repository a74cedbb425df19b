import type { PropertySchema } from "../api/documents";
import type { ToolView } from "../api/generated";
import { useAgentLabel } from "../app/server";
import { Disclosure } from "../ui/Disclosure";

export function ToolRow({ tool, asks }: { tool: ToolView; asks: boolean }) {
  const summary = (
    <>
      <span className="grow">
        <code>{tool.name}</code>
        <span className="tools-gist meta truncate">{tool.summary}</span>
      </span>
      {asks && <span className="badge">Asks first</span>}
    </>
  );
  return (
    <li className="tools-tool">
      <Disclosure summary={summary}>
        <div className="stack tools-details">
          <p>{tool.description}</p>
          <Parameters schema={tool.parameters} />
          <div className="row tools-users">
            <span className="meta">{tool.agents.length > 0 ? "Used by" : "No agent uses it."}</span>
            {tool.agents.map((key) => (
              <AgentBadge key={key} agent={key} />
            ))}
          </div>
        </div>
      </Disclosure>
    </li>
  );
}

function AgentBadge({ agent }: { agent: string }) {
  return <span className="badge">{useAgentLabel(agent)}</span>;
}

/** A server's schema can hold anything, so each part is checked before it is shown. */
function Parameters({ schema }: { schema: ToolView["parameters"] }) {
  const properties = Object.entries((schema.properties ?? {}) as Record<string, PropertySchema | null>);
  const required = Array.isArray(schema.required) ? schema.required : [];
  if (properties.length === 0) return null;
  return (
    <dl>
      {properties.map(([name, property]) => (
        <div key={name}>
          <dt>
            <code>{name}</code>{" "}
            <span className="meta">
              {[[property?.type].flat().join(" or "), !required.includes(name) && "optional"]
                .filter(Boolean)
                .join(", ")}
            </span>
          </dt>
          <dd>{typeof property?.description === "string" && property.description}</dd>
        </div>
      ))}
    </dl>
  );
}
