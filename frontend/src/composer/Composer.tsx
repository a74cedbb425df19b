import { ArrowUp, Mic, Paperclip, Square } from "lucide-react";
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  type SyntheticEvent,
  useEffect,
  useEffectEvent,
  useRef,
} from "react";
import type { Activity } from "../api/generated";
import { runCommand, useCommands } from "../app/commands";
import { submitOnSendKey } from "../app/sendKey";
import { useAgent } from "../app/server";
import { attach, detach, useAttachments } from "../drafts/attachments";
import { extendDraft, joinWords, restoreDraft, setDraft, useDraft } from "../drafts/drafts";
import { FilePicker } from "../files/FilePicker";
import { useUploads } from "../files/uploads";
import { pastedFiles, useFileDrop } from "../files/useFileDrop";
import { Button, IconButton } from "../ui/Button";
import { typesWithKeys } from "../ui/focus";
import { isComposing } from "../ui/keys";
import { attempt } from "../ui/Toasts";
import { AttachmentChips } from "./AttachmentChips";
import { parseSlash } from "./slash";
import { useCompletion } from "./useCompletion";
import { useDictation } from "./useDictation";
import "./composer.css";

const BUSY_PLACEHOLDERS = {
  running: "Add a message. The agent reads it before its next step.",
  waiting: "Respond on the open card. A message sent here is read after that.",
};

interface ComposerProps {
  draftKey: string;
  agentType: string;
  status?: Activity;
  /** False in the pane of a split that does not have the focus. */
  active?: boolean;
  onSend: (message: string, attachments: string[]) => Promise<unknown>;
  onUpload: (files: File[]) => Promise<unknown>;
  onStop?: () => Promise<unknown>;
  pickers: ReactNode;
  above?: ReactNode;
  below?: ReactNode;
}

export function Composer(props: ComposerProps) {
  const { draftKey, agentType, status = "idle", active = true, onSend, onUpload, onStop } = props;
  const draft = useDraft(draftKey);
  const dictation = useDictation((phrase) => extendDraft(draftKey, phrase));
  const listening = dictation !== null && dictation.hearing !== null;
  // What is sent includes the words on show that the browser has not settled yet.
  const text = joinWords(draft, dictation?.hearing?.trim() ?? "");
  const attachments = useAttachments(draftKey);
  const uploading = useUploads((uploads) => uploads.underWay > 0);
  const commands = useCommands();
  const slash = text.startsWith("/") ? parseSlash(text, commands()) : null;
  const ready = (text.trim() !== "" || attachments.length > 0) && !uploading;
  const placeholder = useAgent(agentType)?.placeholder;
  const input = useRef<HTMLTextAreaElement>(null);
  const sending = useRef<Promise<unknown>>(Promise.resolve());
  const completion = useCompletion(draft, commands, (filled) => {
    setDraft(draftKey, filled);
    input.current?.focus();
  });

  const takeFocus = useEffectEvent(() => {
    // Someone who is typing or using the keyboard keeps their place.
    if (active && typesWithKeys() && !document.activeElement?.matches(":focus-visible"))
      input.current?.focus();
  });
  useEffect(() => takeFocus(), []);

  function send(event: SyntheticEvent) {
    event.preventDefault();
    if (!ready) return;
    dictation?.abort();
    setDraft(draftKey, "");
    input.current?.focus();
    const sent = slash ? [] : attachments;
    detach(draftKey, sent);
    // The server takes no message without words.
    const message = text.trim() ? text : `Attached: ${sent.join(", ")}`;
    const deliver = () =>
      slash ? runCommand(slash.command, slash.argument) : attempt(() => onSend(message, sent));
    // One after another, so that messages and commands take effect in the order typed.
    sending.current = sending.current.then(async () => {
      if (await deliver()) return;
      restoreDraft(draftKey, text);
      attach(draftKey, sent);
    });
  }

  function press(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (isComposing(event)) return;
    if (completion.takeKey(event)) event.preventDefault();
    else submitOnSendKey(event);
  }

  const upload = (files: File[]) => attempt(() => onUpload(files));
  function paste(event: ClipboardEvent) {
    const files = pastedFiles(event);
    if (files.length === 0) return;
    event.preventDefault();
    void upload(files);
  }

  return (
    <div className="composer-dock">
      <div className="column">
        {props.above}
        <form className="composer" data-active={active || undefined} onSubmit={send}>
          {active && <DropTarget onDrop={upload} />}
          {active && completion.list}
          <AttachmentChips
            paths={attachments}
            uploading={uploading}
            onRemove={(path) => detach(draftKey, [path])}
          />
          <textarea
            ref={input}
            aria-label="Message"
            aria-autocomplete="list"
            {...(active && completion.inputProps)}
            rows={2}
            placeholder={status === "idle" ? placeholder : BUSY_PLACEHOLDERS[status]}
            value={draft}
            onChange={(event) => setDraft(draftKey, event.target.value)}
            onKeyDown={press}
            onPaste={paste}
          />
          {listening && <p className="hearing meta">{dictation.hearing || "Listening…"}</p>}
          <div className="row">
            <FilePicker onPick={upload}>
              {(pick) => <IconButton icon={Paperclip} label="Upload files" onClick={pick} />}
            </FilePicker>
            {props.pickers}
            <span className="grow" />
            {dictation && (
              <IconButton
                icon={Mic}
                label="Dictate"
                title="Dictate. The browser may send the audio to its vendor."
                aria-pressed={listening}
                onClick={listening ? dictation.stop : dictation.start}
              />
            )}
            {onStop && status !== "idle" && (
              <Button className="stop" icon={Square} aria-label="Stop" onClick={() => attempt(onStop)}>
                <span>Stop</span>
              </Button>
            )}
            <IconButton
              type="submit"
              variant="primary"
              icon={ArrowUp}
              label={slash ? "Run command" : "Send"}
              disabled={!ready}
            />
          </div>
        </form>
        <div className="composer-foot">{props.below}</div>
      </div>
    </div>
  );
}

/** It takes drops from the whole window, so only one may be mounted. */
function DropTarget({ onDrop }: { onDrop: (files: File[]) => void }) {
  return useFileDrop(onDrop) && <div className="drop-target">Drop files to upload them</div>;
}
