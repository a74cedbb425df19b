import { useEffect } from "react";
import { api } from "../api/client";
import { FIRST_TAB, linkTo, navigate } from "../app/route";
import { Composer } from "../composer/Composer";
import { draftKey, moveDraft } from "../drafts/drafts";
import { uploadAndAttach } from "../files/uploads";
import { Unasked } from "../questions/Unasked";
import { prepareSession, useNextChoices } from "../sessions/choices";
import { FirstRun } from "../setup/FirstRun";
import { SessionPickers } from "./SessionPickers";
import { Welcome } from "./Welcome";

const DEFAULT_AGENT = "command";
const HOME_DRAFT = "home";

function enter(sessionId: string) {
  moveDraft(HOME_DRAFT, draftKey(sessionId, FIRST_TAB));
  navigate(linkTo(sessionId));
}

/** The page with no session open. One is made only when there is something to put in it. */
export function Home() {
  const choices = useNextChoices();
  useEffect(() => () => useNextChoices.setState({}, true), []);

  async function send(message: string) {
    const id = await prepareSession(DEFAULT_AGENT);
    await api.send(id, FIRST_TAB, message);
    enter(id);
  }

  async function open(agentType = DEFAULT_AGENT) {
    const id = await prepareSession(agentType);
    enter(id);
    return id;
  }

  return (
    <div className="pane">
      <FirstRun onSend={send}>
        <Welcome agentType={DEFAULT_AGENT} onSend={send} onLaunch={open} />
        <Composer
          draftKey={HOME_DRAFT}
          agentType={DEFAULT_AGENT}
          onSend={send}
          onUpload={async (files) => uploadAndAttach(await open(), FIRST_TAB, files)}
          above={<Unasked mode={choices.hitl_mode} />}
          pickers={
            <SessionPickers choices={choices} onChange={(change) => useNextChoices.setState(change)} />
          }
        />
      </FirstRun>
    </div>
  );
}
