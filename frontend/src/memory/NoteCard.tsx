import { Brain } from "lucide-react";
import { useState } from "react";
import { ApiError } from "../api/http";
import type { ActionBlock } from "../log/model";
import { Button } from "../ui/Button";
import { attempt } from "../ui/Toasts";
import { memoryApi } from "./api";
import { showMemory } from "./state";
import "./card.css";

/** The card for a note that was saved. A call that is running or has failed shows like any other. */
export function noteCardFor({ tool, result }: ActionBlock) {
  return tool === "remember" && typeof result?.note_id === "string" ? NoteCard : undefined;
}

/** Never folded: what goes into later sessions must be seen. */
function NoteCard({ action: { args, result } }: { action: ActionBlock }) {
  const [forgotten, setForgotten] = useState(false);
  const profile = String(result?.profile ?? "");

  async function forget() {
    await memoryApi.delete(profile, String(result?.note_id)).catch((error: unknown) => {
      if (!(error instanceof ApiError && error.status === 404)) throw error;
    });
    setForgotten(true);
  }

  const saved = result?.added ? "Saved to memory" : "Already in memory";
  return (
    <article className="card note-card" aria-label="Note for memory">
      <div className="row">
        <Brain aria-hidden />
        <strong className="grow truncate" aria-live="polite">
          {forgotten ? "Forgotten" : saved}
        </strong>
        <Button variant="quiet" disabled={forgotten} onClick={() => attempt(forget)}>
          Forget
        </Button>
        <Button variant="quiet" onClick={() => showMemory(profile)}>
          Manage
        </Button>
      </div>
      <p dir="auto">{String(args.text)}</p>
    </article>
  );
}
