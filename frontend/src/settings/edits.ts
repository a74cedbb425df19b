import type { ModelSettings, ProviderSettings, Settings } from "../api/documents";
import type { ListedModel } from "../api/generated";

type Named = { name?: string };

export const namesOf = (items: Named[] = []) => items.flatMap((item) => item.name || []);

/** Says what one edit of a list did to a name: kept it, changed it, or removed its entry. */
function fateOf(name: string | undefined, before: Named[], after: Named[]): string | undefined {
  const index = before.findIndex((entry) => entry.name === name);
  if (index < 0 || after.some((entry) => entry.name === name)) return name;
  return before.length === after.length ? after[index]?.name : undefined;
}

/** Models follow their provider when it is renamed, and need another when it is removed. */
export function withProviders(settings: Settings, providers: ProviderSettings[]): Settings {
  const models = settings.models?.map((model) => ({
    ...model,
    provider: model.provider && fateOf(model.provider, settings.providers ?? [], providers),
  }));
  return { ...settings, providers, models };
}

/** Assignments follow their model when it is renamed, and end when it is removed. */
export function withModels(settings: Settings, models: ModelSettings[]): Settings {
  const assignments = Object.entries(settings.assignments ?? {}).map(([agent, model]) => [
    agent,
    model && fateOf(model, settings.models ?? [], models),
  ]);
  return { ...settings, models, assignments: Object.fromEntries(assignments) };
}

/** The name itself, or else with the first number that makes it free. */
export function freeName(wanted: string, entries: Named[]): string {
  let name = wanted;
  for (let number = 2; entries.some((entry) => entry.name === name); number++) name = `${wanted} ${number}`;
  return name;
}

/** Takes what the provider tells of a model. The limits and prices of another model do not carry over. */
export function withListed(
  model: ModelSettings,
  listed: ListedModel,
  models: ModelSettings[],
): ModelSettings {
  const { id, ...facts } = listed;
  const wasAnother = model.model_id !== undefined && model.model_id !== id;
  const { context_window, vision, input_price, output_price, ...general } = model;
  const others = models.filter((other) => other !== model);
  const name = !model.name || model.name === model.model_id ? freeName(id, others) : model.name;
  return { ...(wasAnother ? general : model), ...facts, name, model_id: id };
}
