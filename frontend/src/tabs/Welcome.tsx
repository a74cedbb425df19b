import { Play, PlugZap } from "lucide-react";
import { showPanel } from "../app/layout";
import { useAgent, useAgentLabel, useIsAdministrator, useServer } from "../app/server";
import { AgentIcon } from "../ui/AgentIcon";
import { Button } from "../ui/Button";
import { humanise } from "../ui/format";
import { Notice } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useAction } from "../ui/useAction";
import "./welcome.css";

const DEMO_INSTRUCTION = "Analyse the sales table three ways";
const DEMO_RESEARCH = "Research whether the Skerrow tidal ferry works";

interface WelcomeProps {
  agentType: string;
  onSend: (message: string) => Promise<unknown>;
  onLaunch: (agentType: string) => Promise<unknown>;
}

/** What an empty tab shows: who is listening, how to begin, and the other agents. */
export function Welcome({ agentType, onSend, onLaunch }: WelcomeProps) {
  const status = useServer((server) => server.status);
  const launchable = useServer((server) => server.agents).filter((agent) => agent.in_launcher);
  const summary = useAgent(agentType)?.summary;
  const label = useAgentLabel(agentType);
  const demo = useAction(() => attempt(() => onSend(DEMO_INSTRUCTION)));
  const research = useAction(() => attempt(() => onSend(DEMO_RESEARCH)));
  const isCommand = agentType === "command";

  return (
    <div className="scroll welcome">
      <div className="column stack">
        <AgentIcon agent={agentType} />
        <div>
          <h2>{isCommand ? "What should we work on?" : `${label} agent`}</h2>
          <p className="lead">
            {isCommand
              ? "Give one instruction. It is answered here, or shared out among agents that work side by side, each in a tab of its own."
              : summary}
          </p>
        </div>
        {status?.model_configured === false && <ConnectModel />}
        {status?.demo && isCommand && (
          <div className="row" style={{ flexWrap: "wrap" }}>
            <Button variant="primary" icon={Play} disabled={demo.busy} onClick={demo.submit}>
              {DEMO_INSTRUCTION}
            </Button>
            <Button icon={Play} disabled={research.busy} onClick={research.submit}>
              {DEMO_RESEARCH}
            </Button>
          </div>
        )}
        {isCommand && launchable.length > 0 && (
          <section className="launcher" aria-label="Agents">
            <h3 className="meta">Or go straight to an agent</h3>
            {launchable.map((agent) => (
              <button
                key={agent.key}
                type="button"
                className="card"
                onClick={() => attempt(() => onLaunch(agent.key))}
              >
                <AgentIcon agent={agent.key} />
                <span>
                  <strong>{humanise(agent.label)}</strong>
                  <span className="meta">{agent.summary}</span>
                </span>
              </button>
            ))}
          </section>
        )}
      </div>
    </div>
  );
}

function ConnectModel() {
  if (!useIsAdministrator())
    return <Notice icon={PlugZap}>No model is set up yet. Ask an administrator to add one.</Notice>;
  const open = (
    <Button variant="primary" onClick={() => showPanel("settings")}>
      Open Settings
    </Button>
  );
  return (
    <Notice icon={PlugZap} action={open}>
      No model is set up yet. Add a provider and a model; any OpenAI-compatible service will do.
    </Notice>
  );
}
