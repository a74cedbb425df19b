import { Archive, PanelTop, Pause } from "lucide-react";
import { memo } from "react";
import { api } from "../api/client";
import { Composer } from "../composer/Composer";
import { draftKey } from "../drafts/drafts";
import { LinkedFiles } from "../files/LinkedFiles";
import { uploadAndAttach } from "../files/uploads";
import { isUnused, useOpenSession, useTab } from "../log/store";
import { LivePlan } from "../plans/PlanCard";
import { Unasked } from "../questions/Unasked";
import { changeSession, useSession } from "../sessions/store";
import { Transcript } from "../transcript/Transcript";
import { Button } from "../ui/Button";
import { Empty, Notice } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { UsageLine } from "../usage/UsageLine";
import { openAgent } from "./runCommands";
import { SessionPickers } from "./SessionPickers";
import { Welcome } from "./Welcome";

export const TabView = memo(function TabView({ tabId, active }: { tabId: string; active: boolean }) {
  const { id } = useOpenSession();
  const agentType = useTab(tabId, (tab) => tab.agentType);
  const status = useTab(tabId, (tab) => tab.status);
  const empty = useTab(tabId, isUnused);
  if (agentType === undefined) {
    return (
      <Empty icon={PanelTop} title="No such tab">
        Choose one of this session's tabs above.
      </Empty>
    );
  }

  const send = (message: string, attachments?: string[]) => api.send(id, tabId, message, attachments);
  return (
    <>
      {empty ? (
        <Welcome agentType={agentType} onSend={send} onLaunch={(agent) => openAgent(id, agent)} />
      ) : (
        <LinkedFiles>
          <Transcript tabId={tabId} />
        </LinkedFiles>
      )}
      <Composer
        draftKey={draftKey(id, tabId)}
        agentType={agentType}
        onSend={send}
        onUpload={(files) => uploadAndAttach(id, tabId, files)}
        status={status}
        active={active}
        onStop={() => api.stop(id, tabId)}
        pickers={<Pickers />}
        above={
          <>
            <Closed />
            <Overridden />
            <LivePlan tabId={tabId} />
          </>
        }
        below={<UsageLine tabId={tabId} />}
      />
    </>
  );
});

/** Says why the session takes no messages. Only a program can have paused it. */
function Closed() {
  const { id } = useOpenSession();
  const status = useSession(id)?.status;
  if (status !== "archived" && status !== "paused") return null;
  const [icon, verb] = status === "archived" ? [Archive, "Unarchive"] : [Pause, "Resume"];
  const restore = () => attempt(() => changeSession(id, { status: "active" }));
  return (
    <Notice icon={icon} action={<Button onClick={restore}>{verb}</Button>}>
      This session is {status}.
    </Notice>
  );
}

function Overridden() {
  const { id } = useOpenSession();
  return <Unasked mode={useSession(id)?.hitl_mode} sessionId={id} />;
}

function Pickers() {
  const { id } = useOpenSession();
  const session = useSession(id);
  if (!session) return null;
  return (
    <SessionPickers
      choices={{ hitl_mode: session.hitl_mode, model: session.model ?? "", profile: session.profile ?? "" }}
      onChange={(change) => attempt(() => changeSession(id, change))}
    />
  );
}
