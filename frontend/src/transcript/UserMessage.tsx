import { Clock, Pencil } from "lucide-react";
import { useState } from "react";
import { resendEdited } from "../debug/fork";
import type { Block, UserBlock } from "../log/model";
import { useOpenSession } from "../log/store";
import { IconButton } from "../ui/Button";
import { CopyButton } from "../ui/CopyButton";
import { FormDialog } from "../ui/Dialog";
import { Attachments } from "./Attachments";

interface UserMessageProps {
  tabId: string;
  content: string;
  /** The model call that an edit makes again. Without one the message cannot be edited. */
  callNumber?: number;
  /** Counts the messages with the same text that follow this one in that call. */
  laterTwins: () => number;
}

export function UserMessage({ tabId, content, callNumber, laterTwins }: UserMessageProps) {
  const { id } = useOpenSession();
  const [edited, setEdited] = useState<string | null>(null);
  return (
    <div className="user-message">
      <div className="row message-actions">
        <CopyButton text={content} label="Copy message" />
        {callNumber !== undefined && (
          <IconButton icon={Pencil} label="Edit and resend" onClick={() => setEdited(content)} />
        )}
      </div>
      <p className="bubble">{content}</p>
      {edited !== null && callNumber !== undefined && (
        <FormDialog
          wide
          title="Edit and resend"
          description="The conversation goes on from here in a new tab, with a fresh kernel. This tab stays as it is."
          verb="Resend"
          onSubmit={() =>
            resendEdited(
              id,
              { tab: tabId, call_number: callNumber },
              { content, laterTwins: laterTwins() },
              edited,
            )
          }
          onClose={() => setEdited(null)}
        >
          <textarea
            // biome-ignore lint/a11y/noAutofocus: it is what the dialog was opened for
            autoFocus
            required
            className="input message-editor"
            aria-label="Edited message"
            value={edited}
            onChange={(event) => setEdited(event.target.value)}
          />
        </FormDialog>
      )}
    </div>
  );
}

export function SentMessage({ tabId, message }: { tabId: string; message: UserBlock }) {
  const { store } = useOpenSession();
  const { seq, content, callNumber } = message;
  const isLaterTwin = (block: Block) =>
    block.kind === "user" && block.seq > seq && block.callNumber === callNumber && block.content === content;
  const laterTwins = () =>
    store
      .getState()
      .log.tabs.find((tab) => tab.id === tabId)
      ?.blocks.filter(isLaterTwin).length ?? 0;
  return (
    <>
      {content.trim() && (
        <UserMessage tabId={tabId} content={content} callNumber={callNumber} laterTwins={laterTwins} />
      )}
      <Attachments attachments={message.attachments} />
    </>
  );
}

/** A message is stranded when its run ended before reading it. */
export function QueuedMessage({ message, stranded }: { message: UserBlock; stranded: boolean }) {
  return (
    <div className="user-message queued">
      {message.content.trim() && <p className="bubble">{message.content}</p>}
      <Attachments attachments={message.attachments} />
      <span className="row meta">
        <Clock aria-hidden />
        {stranded ? "Not read yet. It goes with your next message." : "Queued until the agent's next step"}
      </span>
    </div>
  );
}
