import { api } from "../api/client";
import { submitOnSendKey } from "../app/sendKey";
import { setDraft, useDraft } from "../drafts/drafts";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";
import "./questions.css";

export function AnswerForm({ token }: { token: string }) {
  const answer = useDraft(token);
  const { submit, busy, error } = useAction(async (action?: "skip") => {
    if (!action && !answer.trim()) return;
    await api.respond(token, action ? { action } : { answer });
    setDraft(token, "");
  });
  return (
    <form className="stack" onSubmit={submit}>
      <textarea
        className="input"
        aria-label="Your answer"
        placeholder="Your answer"
        value={answer}
        onChange={(event) => setDraft(token, event.target.value)}
        onKeyDown={submitOnSendKey}
      />
      {error && <Notice tone="error">{error}</Notice>}
      <div className="actions">
        <Button
          title="Let the agent go on without an answer"
          disabled={busy}
          onClick={(event) => submit(event, "skip")}
        >
          Skip
        </Button>
        <Button type="submit" variant="primary" disabled={busy || !answer.trim()}>
          Answer
        </Button>
      </div>
    </form>
  );
}
