import { useCallback, useState } from "react";
import { api } from "../api/client";
import type { ProviderSettings } from "../api/documents";
import type { ListedModel } from "../api/generated";
import { Dialog } from "../ui/Dialog";
import { formatCost, formatNumber } from "../ui/format";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";

interface ModelChooserProps {
  provider: ProviderSettings;
  onPick: (model: ListedModel) => void;
  onClose: () => void;
}

/** Asks the provider for its models when it opens. */
export function ModelChooser({ provider, onPick, onClose }: ModelChooserProps) {
  const { data, error, reload } = useLoaded(useCallback(() => api.listModels(provider), [provider]));
  const [filter, setFilter] = useState("");
  return (
    <Dialog
      title={`Models at ${provider.name}`}
      description="Picking one fills in what the provider tells of it."
      onClose={onClose}
    >
      <input
        autoFocus
        className="input"
        type="search"
        aria-label="Filter the models"
        placeholder="Filter"
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
      />
      <div className="card model-list">
        {error && <LoadFailure what="the models" message={error} retry={reload} />}
        {!data && !error && <Loading what="the models" />}
        {data && <ModelRows models={data.models} filter={filter} onPick={onPick} />}
      </div>
    </Dialog>
  );
}

interface ModelRowsProps {
  models: ListedModel[];
  filter: string;
  picked?: string;
  onPick: (model: ListedModel) => void;
}

export function ModelRows({ models, filter, picked, onPick }: ModelRowsProps) {
  const words = filter.toLowerCase().split(/\s+/);
  const matches = models.filter(({ id }) => words.every((word) => id.toLowerCase().includes(word)));
  if (matches.length === 0) {
    return (
      <p className="empty">
        {models.length > 0
          ? "No listed model has that in its id."
          : "The provider lists no models. An id can also be typed in."}
      </p>
    );
  }
  return (
    <ul className="rows">
      {matches.map((model) => (
        <li key={model.id}>
          <button type="button" aria-current={model.id === picked} onClick={() => onPick(model)}>
            {model.id}
            <span className="meta">{describe(model)}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function describe({ context_window, input_price, output_price, vision }: ListedModel): string {
  const prices =
    input_price !== undefined &&
    output_price !== undefined &&
    `${formatCost(input_price)} in, ${formatCost(output_price)} out`;
  return [context_window && `${formatNumber(context_window)} tokens`, prices, vision && "sees images"]
    .filter(Boolean)
    .join(" · ");
}
