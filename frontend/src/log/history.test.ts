import fc from "fast-check";
import { expect, it } from "vitest";
import type { LoggedEvent, SessionEvent, Tab } from "../api/generated";
import { positionShowing } from "../transcript/range";
import { History } from "./history";
import { PAGE, type ReadEvents } from "./pages";
import { replay } from "./reduce";
import { openSession } from "./store";

const usage = { prompt_tokens: 3, completion_tokens: 2, total_tokens: 5, cost: 0, estimated: false };
const TABS = ["main", "code-1", "code-2"];

function* runOf(number: number, tokens: number): Generator<SessionEvent> {
  const call_number = number;
  yield { type: "user_message", content: `Question ${number}`, queued: false };
  yield {
    type: "debug_call_input",
    call_number,
    model: "m",
    context_window: null,
    message_count: 2,
    in_conversation: true,
  };
  for (let n = 0; n < tokens; n++) yield { type: "content", content: `${n} `, call_number };
  yield { type: "done", status: "completed", usage };
}

/** Each tab has runs of these lengths. Their events are interleaved in the given turns. */
function sessionOf(lengths: number[][], turns: number[]): LoggedEvent[] {
  const queues = TABS.map((tab, index) =>
    (lengths[index] ?? []).flatMap((tokens, n) =>
      [...runOf(n + 1, tokens)].map((event) => ({ ...event, tab, run: `${tab}/${n}` })),
    ),
  );
  const events = [...turns.flatMap((turn) => queues[turn]?.splice(0, 90) ?? []), ...queues.flat()];
  return events.map((event, index) => ({
    ...event,
    seq: 2 * index + 1,
    time: new Date(index).toISOString(),
  }));
}

function tabsAfter(events: LoggedEvent[]): Tab[] {
  const head = {
    agent_type: "code",
    title: "",
    parent: null,
    forked_from: null,
    task_id: null,
    model: null,
    run: null,
  };
  const { tabs } = replay(
    TABS.map((id) => ({ ...head, id })),
    events,
  );
  return tabs.map(({ id, status, outcome }) => ({ ...head, id, status, outcome }));
}

async function open(stored: LoggedEvent[]) {
  const { store } = openSession("s");
  const reads = { events: 0, failure: "" };
  const read: ReadEvents = async ({ limit, tab, before = Number.POSITIVE_INFINITY }) => {
    if (reads.failure) throw new Error(reads.failure);
    const page = stored
      .filter((event) => event.seq < before && event.tab === (tab ?? event.tab))
      .slice(-limit);
    reads.events += page.length;
    return page;
  };
  const history = new History(store, read);
  store.setState({ history, log: await history.open(tabsAfter(stored)) });
  return { store, history, reads };
}

it("ends up with the same log, wherever the session was opened", async () => {
  const lengths = fc.array(fc.array(fc.constantFrom(0, 3, 60, PAGE + 50), { maxLength: 5 }), {
    minLength: 3,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(
      lengths,
      fc.array(fc.nat(2), { maxLength: 20 }),
      fc.nat(100),
      async (runs, turns, percent) => {
        const events = sessionOf(runs, turns);
        const cut = Math.floor((events.length * (100 - percent)) / 100);
        const { store, history } = await open(events.slice(0, cut));
        history.append(events.slice(cut));
        const whole = replay(tabsAfter(events), events);
        for (const [index, { blocks, status, outcome }] of store.getState().log.tabs.entries()) {
          const wanted = whole.tabs[index];
          expect(blocks).toEqual(wanted?.blocks.slice(wanted.blocks.length - blocks.length));
          expect(wanted).toMatchObject({ status, outcome });
        }
        for (const tab of TABS) await history.loadBackTo(tab, 0);
        expect(store.getState().log).toMatchObject({
          tabs: whole.tabs,
          runs: whole.runs,
          lastSeq: whole.lastSeq,
        });
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

it("reads one page to open a long session, and older ones to find a spot", async () => {
  const events = sessionOf([Array(1000).fill(1)], []);
  const { store, history, reads } = await open(events);
  expect(reads.events).toBe(PAGE);

  const seq = events.filter(({ type }) => type === "debug_call_input")[699]?.seq ?? 0;
  reads.failure = "Offline";
  await history.loadBackTo("main", seq);
  expect(store.getState().historyError).toBe("Offline");

  reads.failure = "";
  store.setState({ historyError: null });
  await history.loadBackTo("main", seq);
  const [tab] = store.getState().log.tabs;
  expect(tab?.loadedFrom).toBeGreaterThan(0);
  expect(tab?.blocks[positionShowing(tab, seq)]).toMatchObject({ kind: "reply", callNumber: 700 });
});
