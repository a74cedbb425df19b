import { Play, Square } from "lucide-react";
import { clearDraft, draftKey, setDraft, useDraft } from "../drafts/drafts";
import { lastCellOf } from "../log/actions";
import type { TabLog } from "../log/model";
import { useOpenSession, useTab } from "../log/store";
import { Button } from "../ui/Button";
import { submitOnControlEnter } from "../ui/keys";
import { Notice } from "../ui/Notice";
import { attempt } from "../ui/Toasts";
import { useAction } from "../ui/useAction";
import { kernelApi } from "./api";

const runsUsersCell = (tab: TabLog) =>
  tab.blocks.some((block) => block.kind === "action" && block.run === null && !lastCellOf(block)?.outcome);

/** Runs the user's own code. Its output comes by the log, so it shows in the conversation. */
export function CellForm({ tabId }: { tabId: string }) {
  const { id } = useOpenSession();
  const key = `${draftKey(id, tabId)}/cell`;
  const code = useDraft(key);
  const running = useTab(tabId, runsUsersCell);
  const { submit, busy, error } = useAction(async () => {
    // Code that failed stays, to be corrected.
    if (code.trim() && (await kernelApi.runCell(id, tabId, code)).success) clearDraft(key, code);
  });
  return (
    <form className="panel-footer stack cell-form" onSubmit={submit}>
      <textarea
        className="input mono"
        aria-label="Python code"
        placeholder="Python, in this tab's kernel"
        spellCheck={false}
        autoCapitalize="off"
        value={code}
        onChange={(event) => setDraft(key, event.target.value)}
        onKeyDown={submitOnControlEnter}
      />
      {error && <Notice tone="error">{error}</Notice>}
      <div className="row">
        <span className="meta grow">Ctrl+Enter runs it</span>
        {running && (
          <Button icon={Square} onClick={() => attempt(() => kernelApi.interrupt(id, tabId))}>
            Interrupt
          </Button>
        )}
        <Button type="submit" variant="primary" icon={Play} disabled={busy || !code.trim()}>
          Run cell
        </Button>
      </div>
    </form>
  );
}
