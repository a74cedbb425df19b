import type { AgentEntry } from "../api/generated";
import { loadServer, useServer } from "../app/server";
import { FileList, type FileRow } from "../library/FileList";
import { useOpenFile } from "../library/useOpenFile";
import { agentIcon } from "../ui/AgentIcon";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { AgentEditor } from "./AgentEditor";
import { agentFiles } from "./api";

function rowOf(agent: AgentEntry): FileRow {
  const installed = agent.file && !agent.problem ? "Customised" : "Installed";
  return {
    name: agent.key,
    title: agent.label,
    icon: agentIcon(agent.key),
    description: agent.summary,
    badge: agent.installed ? installed : (agent.file ?? undefined),
    problem: agent.problem,
    warnings: agent.warnings,
  };
}

export function AgentsPage() {
  // A new list of agents arrives whenever any of their files changes.
  const agents = useServer((server) => server.agents);
  const { data, error, reload } = useLoaded(agentFiles.list, agents);
  const { view, open, create, close } = useOpenFile(agentFiles.open);

  if (view.editing)
    return (
      <AgentEditor
        key={view.document?.version}
        document={view.document}
        onReopen={open}
        onClose={() => {
          close();
          void loadServer();
        }}
      />
    );
  if (!data)
    return error ? <LoadFailure what="agents" message={error} retry={reload} /> : <Loading what="agents" />;
  return (
    <FileList
      noun="agent"
      intro="Write an agent of your own, or change an installed one's prompt, model and tools."
      folder={data.folder}
      rows={data.agents.map(rowOf)}
      skipped={data.skipped}
      returnedFrom={view.returnedFrom}
      onOpen={open}
      onCreate={create}
    />
  );
}
