import { FlaskConical, WifiOff } from "lucide-react";
import { loadServer, useServer } from "../app/server";
import { LeaveDemo } from "../setup/LeaveDemo";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";

export function Banners() {
  const status = useServer((server) => server.status);
  const connectionLost = useServer((server) => server.connectionLost);
  return (
    <div className="banners">
      {connectionLost && (
        <Notice tone="warning" icon={WifiOff}>
          The connection to the server is lost. The page will catch up when it is back.
        </Notice>
      )}
      {status?.settings_problem && (
        <Notice tone="error" action={<Button onClick={loadServer}>Check again</Button>}>
          {status.settings_problem}
        </Notice>
      )}
      {status?.demo && (
        <Notice icon={FlaskConical} action={status.administrator && <LeaveDemo />}>
          <strong>Demo: the model is scripted.</strong> The agents are real, and so is the code that they run.
        </Notice>
      )}
    </div>
  );
}
