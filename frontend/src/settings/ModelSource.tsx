import { FlaskConical, List } from "lucide-react";
import { useState } from "react";
import { api } from "../api/client";
import type { ModelSettings, ProviderSettings } from "../api/documents";
import type { ListedModel, ModelTestResult, Verdict } from "../api/generated";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { Status } from "../ui/Status";
import { useAction } from "../ui/useAction";
import { ModelChooser } from "./ModelChooser";

interface ModelSourceProps {
  provider: ProviderSettings;
  model: ModelSettings;
  onPick: (model: ListedModel) => void;
  onChange: (fields: ModelSettings) => void;
}

/** The two buttons that contact a provider. They use the form's values, saved or not. */
export function ModelSource({ provider, model, onPick, onChange }: ModelSourceProps) {
  const [choosing, setChoosing] = useState(false);
  const [trial, setTrial] = useState<{ of: string; result?: ModelTestResult }>();
  const id = model.model_id ?? model.name;
  // A verdict holds only for the values that were tested.
  const values = JSON.stringify([provider, id, model.tool_mode, model.extra_body]);
  const test = useAction(async () => {
    setTrial({ of: values });
    setTrial({ of: values, result: await api.testModel(provider, model) });
  });
  const current = trial?.of === values ? trial : undefined;
  const suggested = current?.result?.suggested_tool_mode;

  return (
    <>
      <div className="row">
        <Button icon={List} onClick={() => setChoosing(true)}>
          List models
        </Button>
        <Button
          icon={FlaskConical}
          title="Makes a few small calls to this model"
          disabled={!id || test.busy}
          onClick={test.submit}
        >
          {test.busy ? "Testing…" : "Test"}
        </Button>
      </div>
      {current && test.error && <Notice tone="error">{test.error}</Notice>}
      {current?.result && <Verdicts result={current.result} />}
      {suggested && (
        <Notice
          action={<Button onClick={() => onChange({ tool_mode: suggested })}>Use {suggested} mode</Button>}
        >
          Tools work in {suggested} mode.
        </Notice>
      )}
      {choosing && (
        <ModelChooser
          provider={provider}
          onPick={(listed) => {
            onPick(listed);
            setChoosing(false);
          }}
          onClose={() => setChoosing(false)}
        />
      )}
    </>
  );
}

export function Verdicts({ result }: { result: ModelTestResult }) {
  return (
    <ul className="verdicts" aria-label="Test results">
      <VerdictLine subject="Streaming" verdict={result.streaming} />
      <VerdictLine subject="Tool calling" verdict={result.tools} />
    </ul>
  );
}

function VerdictLine({ subject, verdict: { ok, detail } }: { subject: string; verdict: Verdict }) {
  return (
    <li>
      <Status state={ok ? "completed" : "failed"} />
      <p>
        {subject} {ok ? "works" : "does not work"}. <span className="meta">{detail}</span>
      </p>
    </li>
  );
}
