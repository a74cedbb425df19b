import { Button } from "../ui/Button";
import { attempt } from "../ui/Toasts";
import { useLoaded } from "../ui/useLoaded";
import { demoState, leaveDemo } from "./api";
import { openWizard } from "./state";

export function LeaveDemo() {
  const { data } = useLoaded(demoState);
  if (!data || data.fixed) return null;
  return <Button onClick={() => attempt(() => leaveDemo().then(openWizard))}>Leave the demo</Button>;
}
