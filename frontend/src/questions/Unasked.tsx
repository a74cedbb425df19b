import { ShieldOff } from "lucide-react";
import type { ApprovalMode } from "../api/generated";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { revoke, usePermissions } from "./standing";

interface Pause {
  /** A permission for this tool does away with the pause. */
  tool: string;
  effect: string;
}

const PLANS: Pause = { tool: "update_plan", effect: "Plans go ahead without asking" };
const PAUSES: Partial<Record<ApprovalMode, Pause>> = {
  full: { tool: "execute_code", effect: "Code runs without asking" },
  plan_only: PLANS,
  plan_and_answer: PLANS,
};

/** Says that a standing permission overrides the approval mode. A session that is not made yet has no id. */
export function Unasked({ mode = "none", sessionId }: { mode?: ApprovalMode; sessionId?: string }) {
  const pause = PAUSES[mode];
  return pause && <Override {...pause} sessionId={sessionId} />;
}

function Override({ tool, effect, sessionId }: Pause & { sessionId?: string }) {
  const covering = (usePermissions().data?.permissions ?? []).filter(
    (permission) => permission.tool === tool && [null, sessionId].includes(permission.session_id),
  );
  if (covering.length === 0) return null;
  const everywhere = covering.some(({ session_id }) => session_id === null);
  const action = <Button onClick={() => revoke(covering.map(({ id }) => id))}>Revoke</Button>;
  return (
    <Notice icon={ShieldOff} action={action}>
      {effect}: you allowed it for {everywhere ? "every" : "this"} session.
    </Notice>
  );
}
