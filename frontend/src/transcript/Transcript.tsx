import { ArrowDown, LoaderCircle } from "lucide-react";
import { useEffect, useEffectEvent, useState } from "react";
import type { CallRef } from "../api/generated";
import { useWantedSpot } from "../app/reveal";
import { activityOf } from "../log/activity";
import type { Block, ReplyBlock, TabLog } from "../log/model";
import { type Loading, useOpenSession, useTab, useTabBackTo } from "../log/store";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { BlockView } from "./BlockView";
import { ForkOrigin } from "./ForkOrigin";
import { positionShowing } from "./range";
import { QueuedMessage } from "./UserMessage";
import { useScrollWindow } from "./useScrollWindow";
import "./transcript.css";

const isFirstReply = (block: Block): block is ReplyBlock => block.kind === "reply" && block.callNumber === 1;

export function Transcript({ tabId }: { tabId: string }) {
  const tab = useTab(tabId, (found) => found);
  return tab && <Conversation key={tabId} tab={tab} />;
}

function Conversation({ tab }: { tab: TabLog }) {
  const { id: tabId, blocks, loadedFrom } = tab;
  const [wantedBack, setWantedBack] = useState<number>();
  const earlier = useTabBackTo(tabId, wantedBack);
  const { viewport, bounds, away, jumpToEnd, show } = useScrollWindow(blocks, () => {
    if (loadedFrom > 0) setWantedBack(loadedFrom - 1);
  });
  useReveal(tab, show);

  // Whoever has just sent a message or run a cell wants to see it.
  const { store } = useOpenSession();
  const [openedAt] = useState(store.getState().log.lastSeq);
  const newestMessage =
    (tab.queued.at(-1) ?? blocks.findLast((block) => block.kind === "user" || block.run === null))?.seq ?? 0;
  useEffect(() => {
    if (newestMessage > openedAt) jumpToEnd();
  }, [newestMessage, openedAt, jumpToEnd]);

  const atStart = bounds.start === 0 && loadedFrom === 0;
  const atEnd = bounds.end === blocks.length;
  // A fork's first reply is shown beside the reply that it replaces.
  const compared = tab.forkedFrom && atStart ? blocks.find(isFirstReply) : undefined;
  return (
    <div className="pane transcript">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section ref={viewport} className="scroll" aria-label="Conversation" tabIndex={0}>
        <div className="column stack">
          {!atStart && <Earlier {...earlier} />}
          {atStart && tab.forkedFrom && <Fork tabId={tabId} origin={tab.forkedFrom} reply={compared} />}
          {blocks.slice(bounds.start, bounds.end).map((block) => (
            <div key={block.seq} className="stack block">
              {block !== compared && <BlockView tabId={tabId} block={block} />}
            </div>
          ))}
          {atEnd && tab.status === "running" && <Activity tab={tab} />}
          {atEnd &&
            tab.queued.map((message) => (
              <QueuedMessage key={message.seq} message={message} stranded={tab.status === "idle"} />
            ))}
        </div>
      </section>
      {away && (
        <Button className="jump" icon={ArrowDown} onClick={jumpToEnd}>
          Latest
        </Button>
      )}
    </div>
  );
}

/** Shows the spot that `reveal` asked for in this tab, once it is loaded. */
function useReveal(tab: TabLog, show: (position: number) => void) {
  const { id } = useOpenSession();
  const spot = useWantedSpot(({ spot }) =>
    spot?.tabId === tab.id && (spot.sessionId ?? id) === id ? spot : null,
  );
  const { complete } = useTabBackTo(tab.id, spot?.seq);
  const go = useEffectEvent((seq: number) => {
    show(positionShowing(tab, seq));
    useWantedSpot.setState({ spot: null });
  });
  useEffect(() => {
    if (!spot || !complete) return;
    const frame = requestAnimationFrame(() => go(spot.seq));
    return () => cancelAnimationFrame(frame);
  }, [spot, complete]);
}

function Earlier({ error, retry }: Loading) {
  if (error) {
    return (
      <Notice tone="error" action={<Button onClick={retry}>Try again</Button>}>
        Could not load earlier messages. {error}
      </Notice>
    );
  }
  return (
    <p className="row meta more">
      <LoaderCircle className="spin" aria-hidden />
      Loading earlier messages…
    </p>
  );
}

/** The call that a fork began from may be older than what is loaded of its tab. */
function Fork(props: { tabId: string; origin: CallRef; reply?: ReplyBlock }) {
  const { tab, call_number } = props.origin;
  const loaded = useTab(tab, ({ calls }) => (calls[0]?.number ?? Number.POSITIVE_INFINITY) <= call_number);
  useTabBackTo(tab, loaded ? undefined : 0);
  return <ForkOrigin {...props} />;
}

function Activity({ tab }: { tab: TabLog }) {
  return (
    <div className="row meta" role="status">
      <LoaderCircle className="spin" aria-hidden />
      {activityOf(tab)}
      {tab.progress && (
        <progress aria-label={tab.progress.stage} value={tab.progress.done} max={tab.progress.total} />
      )}
    </div>
  );
}
