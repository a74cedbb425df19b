import { Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { CallDetail, CallRef } from "../api/generated";
import { useServer } from "../app/server";
import { useOpenSession } from "../log/store";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { AreaField, JsonField, SelectField } from "../ui/fields";
import { formatCount, humanise } from "../ui/format";
import { useKeyedList } from "../ui/useKeyedList";
import { forkAndOpen } from "./fork";
import "./fork.css";
import { messagesOf, type ProviderMessage, withText, wordsOf } from "./messages";

const IN_CONVERSATION =
  "The agent runs on from this call in a new tab, with a fresh kernel. The original stays as it is.";
const OUTSIDE_CONVERSATION =
  "This call was not part of a conversation, so it is only made again, in a new tab.";

export function ForkDialog({
  call,
  callRef,
  onClose,
}: {
  call: CallDetail;
  callRef: CallRef;
  onClose: () => void;
}) {
  const { id } = useOpenSession();
  const models = useServer((server) => server.settings?.models) ?? [];
  const [model, setModel] = useState("");
  const [messages, setMessages] = useState(messagesOf(call.request));
  const list = useKeyedList(messages, setMessages);

  return (
    <FormDialog
      wide
      title={`Edit call ${callRef.call_number} and run again`}
      description={call.in_conversation ? IN_CONVERSATION : OUTSIDE_CONVERSATION}
      verb="Run in a new tab"
      onSubmit={() => forkAndOpen(id, callRef, { messages, model: model || undefined })}
      onClose={onClose}
    >
      <SelectField
        label="Model"
        blank="The tab's own model"
        options={models.flatMap((each) => each.name ?? [])}
        value={model}
        onChange={setModel}
      />
      <ol className="stack fork-messages">
        {list.entries.map(({ key, item, replace, remove }, position) => (
          <li key={key} className="row">
            <div className="grow stack">
              <MessageEditor message={item} number={position + 1} onChange={replace} />
            </div>
            <IconButton icon={Trash2} label={`Remove message ${position + 1}`} onClick={remove} />
          </li>
        ))}
      </ol>
      <div>
        <Button icon={Plus} onClick={() => list.add({ role: "user", content: "" })}>
          Add a user message
        </Button>
      </div>
    </FormDialog>
  );
}

interface EditorProps {
  message: ProviderMessage;
  number: number;
  onChange: (message: ProviderMessage) => void;
}

function MessageEditor({ message, number, onChange }: EditorProps) {
  const label = `${number}. ${humanise(message.role ?? "message")}`;
  const images = Array.isArray(message.content)
    ? message.content.filter((part) => part?.type !== "text").length
    : 0;
  const [hasCalls] = useState(message.tool_calls !== undefined);
  const change = (fields: Record<string, unknown>) => onChange({ ...message, ...fields });
  return (
    <>
      <AreaField
        label={label}
        hint={images > 0 ? `With ${formatCount(images, "image")}, sent again unchanged.` : undefined}
        value={wordsOf(message)}
        onChange={(text) => change({ content: withText(message, text) })}
      />
      {hasCalls && (
        <JsonField
          label={`Tool calls of message ${number}`}
          value={message.tool_calls}
          onChange={(calls) => change({ tool_calls: calls })}
        />
      )}
    </>
  );
}
