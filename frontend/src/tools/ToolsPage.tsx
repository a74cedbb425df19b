import { Plus, RefreshCw, SearchX } from "lucide-react";
import { useState } from "react";
import type { ToolView } from "../api/generated";
import { useIsAdministrator } from "../app/server";
import { Button, IconButton } from "../ui/Button";
import { humanise } from "../ui/format";
import { Empty, LoadFailure, Loading, Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { AddServers } from "./AddServers";
import { ServerRow } from "./ServerRow";
import { listServers, type McpServer } from "./servers";
import { loadTools, useTools } from "./store";
import { ToolRow } from "./ToolRow";
import "./tools.css";

const SOURCES: Record<string, string> = { module: "Built in and plug-ins", agent: "Launching agents" };

export function ToolsPage() {
  return useIsAdministrator() ? <ServersAndTools /> : <ToolsAlone />;
}

function ToolsAlone() {
  const { tools, loading, error } = useTools();
  if (tools.length === 0 && error)
    return <LoadFailure what="the tools" message={error} retry={() => loadTools()} />;
  if (tools.length === 0 && loading) return <Loading what="tools" />;
  return (
    <div className="scroll stack panel-body tools">
      <Catalogue tools={tools} servers={[]} />
    </div>
  );
}

function ServersAndTools() {
  const { tools, left_out, loading, error } = useTools();
  // The tools are loaded again whenever a server changes, so the servers follow them.
  const { data: servers, error: serversError } = useLoaded(listServers, tools);
  const [adding, setAdding] = useState(false);
  const refresh = () => loadTools({ force: true });

  if (tools.length === 0 && error) return <LoadFailure what="the tools" message={error} retry={refresh} />;
  if (!servers && !serversError) return <Loading what="tools" />;
  return (
    <div className="scroll stack panel-body tools">
      <div className="row">
        <h3 className="grow">MCP servers</h3>
        <IconButton icon={RefreshCw} label="Refresh tools" aria-busy={loading} onClick={refresh} />
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add servers
        </Button>
      </div>
      {(error ?? serversError) && <Notice tone="error">{error ?? serversError}</Notice>}
      {servers?.length ? (
        <ul className="card rows" aria-label="MCP servers">
          {servers.map((server) => (
            <ServerRow key={server.name} server={server} />
          ))}
        </ul>
      ) : (
        <p className="meta">
          A Model Context Protocol server gives agents more tools, such as a database or an issue tracker.
        </p>
      )}
      {[...new Set(left_out.map(({ name, cause }) => `${name} was left out: ${cause}`))].map((text) => (
        <Notice key={text} tone="warning">
          {text}
        </Notice>
      ))}
      <Catalogue tools={tools} servers={servers ?? []} />
      {adding && (
        <AddServers taken={servers?.map(({ name }) => name) ?? []} onClose={() => setAdding(false)} />
      )}
    </div>
  );
}

function Catalogue({ tools, servers }: { tools: ToolView[]; servers: McpServer[] }) {
  const [query, setQuery] = useState("");
  const origins = new Map(
    servers.flatMap((server) => server.tools.map((tool) => [tool.name, { server, asks: !tool.read_only }])),
  );
  const groupOf = ({ name, source }: ToolView) => {
    const server = origins.get(name)?.server;
    return server ? `From ${server.name}` : (SOURCES[source] ?? humanise(source));
  };
  const words = query.toLowerCase().split(/\s+/);
  const found = tools.filter((tool) => {
    const text = [tool.name, tool.summary, tool.description, groupOf(tool), ...tool.agents]
      .join(" ")
      .toLowerCase();
    return words.every((word) => text.includes(word));
  });
  // What the user added comes first, and the launch tools last.
  const groups = [...new Set(found.map(groupOf))].reverse();

  return (
    <>
      <h3>Catalogue</h3>
      <input
        className="input"
        type="search"
        aria-label="Search tools"
        placeholder="Search by name, description or agent"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      {groups.map((group) => (
        <section key={group} className="tools-group" aria-label={group}>
          <h4 className="meta">{group}</h4>
          <ul className="card rows">
            {found
              .filter((tool) => groupOf(tool) === group)
              .map((tool) => (
                <ToolRow key={tool.name} tool={tool} asks={origins.get(tool.name)?.asks ?? false} />
              ))}
          </ul>
        </section>
      ))}
      {found.length === 0 && query && (
        <Empty icon={SearchX} title="No tool matches">
          Try fewer or other words.
        </Empty>
      )}
    </>
  );
}
