import { useCallback, useState } from "react";
import { api } from "../api/client";
import type { ModelSettings, ProviderSettings } from "../api/documents";
import type { ModelTestResult } from "../api/generated";
import { withListed } from "../settings/edits";
import { ModelRows } from "../settings/ModelChooser";
import { Verdicts } from "../settings/ModelSource";
import { Button } from "../ui/Button";
import { TextField } from "../ui/fields";
import { Loading, Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import { useLoaded } from "../ui/useLoaded";

/** Where the server's remedies send people. The provider gets there only with this step's model. */
const IN_SETTINGS = / in Settings/g;

interface ModelStepProps {
  provider: ProviderSettings;
  onBack: () => void;
  onDone: (model: ModelSettings) => Promise<unknown>;
}

export function ModelStep({ provider, onBack, onDone }: ModelStepProps) {
  const listing = useLoaded(useCallback(() => api.listModels(provider), [provider]));
  const [typed, setTyped] = useState("");
  const [trial, setTrial] = useState<{ id: string; result: ModelTestResult }>();
  const id = typed.trim();
  const listed = listing.data?.models.find((model) => model.id === id);
  const result = trial?.id === id ? trial.result : undefined;
  const mode = result?.suggested_tool_mode;
  const model = { ...withListed({}, listed ?? { id }, []), tool_mode: mode };
  const works = result?.streaming.ok === true && (result.tools.ok || mode !== undefined);

  const test = useAction(async () => {
    setTrial(undefined);
    setTrial({ id, result: await api.testModel(provider, { ...model, tool_mode: undefined }) });
  });
  const save = useAction(() => onDone(model));
  const error = test.error ?? save.error;
  const busy = test.busy || save.busy;

  return (
    <form className="stack" onSubmit={works ? save.submit : test.submit}>
      <TextField
        label="Model ID"
        required
        hint="As the provider spells it. Typing narrows the list."
        value={typed}
        onChange={setTyped}
      />
      {listing.error ? (
        <Notice tone="warning" action={<Button onClick={listing.reload}>Try again</Button>}>
          The models could not be listed. {listing.error.replace(IN_SETTINGS, " on the previous step")}
        </Notice>
      ) : (
        <div className="card model-list">
          {listing.data ? (
            <ModelRows
              models={listing.data.models}
              filter={listed ? "" : id}
              picked={id}
              onPick={(picked) => setTyped(picked.id)}
            />
          ) : (
            <Loading what="the models" />
          )}
        </div>
      )}
      <div className="stack" aria-live="polite">
        {result && <Verdicts result={result} />}
        {mode && <Notice>Tools work in {mode} mode, so the model is saved with that.</Notice>}
        {error && <Notice tone="error">{error}</Notice>}
      </div>
      <div className="actions">
        <Button onClick={onBack}>Back</Button>
        {result && !works && (
          <Button disabled={busy} onClick={save.submit}>
            Save anyway
          </Button>
        )}
        <Button type="submit" variant="primary" disabled={!id} aria-busy={busy}>
          {works ? "Save and continue" : test.busy ? "Testing…" : "Test the model"}
        </Button>
      </div>
    </form>
  );
}
