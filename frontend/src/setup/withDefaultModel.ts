import type { ModelSettings, ProviderSettings, Settings } from "../api/documents";
import { freeName } from "../settings/edits";

/** Adds a model as the default. What is already there is used again if it is the same, and never replaced. */
export function withDefaultModel(
  settings: Settings,
  provider: ProviderSettings,
  model: ModelSettings,
): Settings {
  const [providers, models] = [settings.providers ?? [], settings.models ?? []];
  // A saved key is masked, so only two providers without one can be known to be the same.
  const knownProvider = providers.find(
    ({ endpoint, token, headers }) => endpoint === provider.endpoint && !token && !headers && !provider.token,
  );
  const source = knownProvider?.name ?? freeName(provider.name ?? "", providers);
  const knownModel = models.find(
    (each) =>
      each.provider === source && each.model_id === model.model_id && each.tool_mode === model.tool_mode,
  );
  const name = knownModel?.name ?? freeName(model.name ?? "", models);
  return {
    ...settings,
    providers: knownProvider ? providers : [...providers, { ...provider, name: source }],
    models: knownModel ? models : [...models, { ...model, name, provider: source }],
    assignments: { ...settings.assignments, default: name },
  };
}
