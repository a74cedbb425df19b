import type { QuotaUse } from "../api/generated";
import { formatBytes, formatCost, formatNumber } from "../ui/format";
import "./quotas.css";

const NEARLY_FULL = 0.9;

export function Meters({ use }: { use: QuotaUse }) {
  const { runs, tokens, cost, period, disk_mb } = use.limits;
  return (
    <div className="quota-meters">
      <Meter label="Runs under way" used={use.runs} limit={runs} format={formatNumber} />
      <Meter
        label="Disk"
        used={use.disk_bytes}
        limit={disk_mb == null ? null : disk_mb * 1e6}
        format={formatBytes}
      />
      <Meter label={`Tokens this ${period}`} used={use.tokens} limit={tokens} format={formatNumber} />
      <Meter label={`Cost this ${period}`} used={use.cost} limit={cost} format={formatCost} />
    </div>
  );
}

interface MeterProps {
  label: string;
  used: number;
  limit: number | null | undefined;
  format: (amount: number) => string;
}

function Meter({ label, used, limit, format }: MeterProps) {
  const share = limit == null ? 0 : used >= limit ? 1 : used / limit;
  return (
    <div className="quota-meter" data-full={share >= NEARLY_FULL}>
      <span className="meta">{label}</span>
      <span>
        {format(used)} <span className="meta">{limit == null ? "· no limit" : `of ${format(limit)}`}</span>
      </span>
      <span className="quota-bar" aria-hidden>
        <i style={{ width: `${share * 100}%` }} />
      </span>
    </div>
  );
}
