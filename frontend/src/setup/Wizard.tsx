import { Check } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { ModelSettings, ProviderSettings } from "../api/documents";
import { showPanel } from "../app/layout";
import { useServer } from "../app/server";
import { changeSettings } from "../settings/api";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { demoState } from "./api";
import { DemoOffer } from "./DemoOffer";
import { ModelStep } from "./ModelStep";
import { ProviderStep } from "./ProviderStep";
import { closeWizard, useSetup } from "./state";
import { TaskStep } from "./TaskStep";
import { withDefaultModel } from "./withDefaultModel";
import "./setup.css";

const STEPS = [
  { name: "Provider", title: "Welcome aboard", lead: "Agents need a language model. Where does yours run?" },
  {
    name: "Model",
    title: "Choose a model",
    lead: "A few small calls test that it streams and can use tools.",
  },
  {
    name: "First task",
    title: "Ready to work",
    lead: "Your model is saved. What should the agents do first?",
  },
] as const;

export function Wizard({ onSend }: { onSend: (message: string) => Promise<unknown> }) {
  const [step, setStep] = useState<0 | 1 | 2>(0);
  const [provider, setProvider] = useState<ProviderSettings>();
  const hasModel = useServer(({ status }) => status?.model_configured === true);
  const demo = useLoaded(demoState).data;
  const heading = useRef<HTMLHeadingElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each step replaces the button that had the focus
  useEffect(() => heading.current?.focus(), [step]);
  // Going elsewhere ends a wizard that was asked for.
  useEffect(() => closeWizard, []);

  async function save(source: ProviderSettings, model: ModelSettings) {
    // Having a model would otherwise end the wizard before its last step.
    useSetup.setState({ open: true });
    await changeSettings((settings) => withDefaultModel(settings, source, model));
    setStep(2);
  }

  return (
    <section className="scroll wizard" aria-label="First steps">
      <div className="stack">
        <ol className="wizard-steps">
          {STEPS.map(({ name }, index) => (
            <li key={name} className="row" aria-current={index === step ? "step" : undefined}>
              <span>{index < step ? <Check role="img" aria-label="Done" /> : index + 1}</span>
              {name}
            </li>
          ))}
        </ol>
        <header>
          <h2 ref={heading} tabIndex={-1}>
            {STEPS[step].title}
          </h2>
          <p>{STEPS[step].lead}</p>
        </header>
        {demo?.fixed && (
          <Notice tone="warning">
            This server was started with --demo and uses only the scripted model. Start it without that flag
            to use your own.
          </Notice>
        )}
        {step === 0 && <ProviderStep provider={provider} onChange={setProvider} onDone={() => setStep(1)} />}
        {step === 0 && !hasModel && <DemoOffer />}
        {step === 1 && provider && (
          <ModelStep
            provider={provider}
            onBack={() => setStep(0)}
            onDone={(model) => save(provider, model)}
          />
        )}
        {step === 2 && <TaskStep onSend={onSend} />}
        <footer className="row">
          <Button variant="quiet" onClick={() => useSetup.setState({ open: false, skipped: !hasModel })}>
            {hasModel ? "Close" : "Skip for now"}
          </Button>
          <Button variant="quiet" onClick={() => showPanel("settings")}>
            Open Settings
          </Button>
        </footer>
      </div>
    </section>
  );
}
