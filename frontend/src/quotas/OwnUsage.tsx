import { formatMoment } from "../ui/format";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { quotaApi, useQuotaChanges } from "./api";
import { Meters } from "./Meters";

export function OwnUsage() {
  const { data, error, reload } = useLoaded(quotaApi.own, useQuotaChanges());
  if (error) return <LoadFailure what="your usage" message={error} retry={reload} />;
  if (!data) return <Loading what="your usage" />;
  return (
    <>
      <div className="card padded">
        <Meters use={data} />
      </div>
      <p className="meta">
        Tokens and cost start again on {formatMoment(data.resets_at)}. The disk counts your trash too.
      </p>
    </>
  );
}
