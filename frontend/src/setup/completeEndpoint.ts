import { api } from "../api/client";
import type { ProviderSettings } from "../api/documents";

const BARE_ADDRESS = /^https?:\/\/[^/?#]+(?=\/?$)/i;

const listsModels = (provider: ProviderSettings) =>
  api.listModels(provider).then(
    () => true,
    () => false,
  );

/** Local servers announce a bare address, and most have their API under `/v1` of it. */
export async function completeEndpoint(provider: ProviderSettings): Promise<ProviderSettings> {
  const given = { ...provider, endpoint: provider.endpoint?.trim() };
  const address = given.endpoint?.match(BARE_ADDRESS)?.[0];
  if (!address) return given;
  const completed = { ...given, endpoint: `${address}/v1` };
  return (await listsModels(completed)) ? completed : given;
}
