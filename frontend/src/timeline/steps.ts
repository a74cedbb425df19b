import { stateOfAction } from "../log/activity";
import type { ActionBlock, Call, Question, Run, SessionLog, Span, Spent, TabLog } from "../log/model";
import { sumOf } from "../log/usage";
import { humanise } from "../ui/format";
import type { WorkState } from "../ui/Status";

/** One bar of the waterfall, with what happened inside it. */
export interface Step {
  kind: "run" | "model" | "tool" | "wait";
  label: string;
  tabId: string;
  seq: number;
  start: number;
  /** Missing while it is under way. */
  end?: number;
  state: WorkState;
  usage?: Spent;
  inside: Step[];
}

/** What one run did in its own tab. */
interface Work {
  run: Run;
  tab: TabLog;
  message?: string;
  calls: Call[];
  actions: ActionBlock[];
}

const LABEL_CHARACTERS = 200;

/** The runs that no agent launched, newest first, each with all that it led to. */
export function tasksOf(log: SessionLog): Step[] {
  const works = gather(log);
  const launched = new Set(
    [...works.values()].flatMap(({ actions }) => actions.map(({ launch }) => launch?.child_run ?? null)),
  );
  return [...works]
    .filter(([id]) => !launched.has(id))
    .map(([, work]) => runStep(work, works, work.message?.slice(0, LABEL_CHARACTERS)))
    .sort((a, b) => b.seq - a.seq);
}

function gather({ runs, tabs }: SessionLog): Map<string | null, Work> {
  const works = new Map<string | null, Work>();
  const tabsById = new Map(tabs.map((tab) => [tab.id, tab]));
  for (const [id, run] of Object.entries(runs)) {
    const tab = tabsById.get(run.tab);
    if (tab) works.set(id, { run, tab, calls: [], actions: [] });
  }
  for (const tab of tabs) {
    for (const call of tab.calls) works.get(call.run)?.calls.push(call);
    for (const block of tab.blocks) {
      const work = works.get(block.run);
      if (work && block.kind === "user") work.message ??= block.content;
      if (work && block.kind === "action") work.actions.push(block);
    }
  }
  return works;
}

/** What was cut off has no end of its own, and ends with its run. */
function placed({ seq, startedAt, endedAt }: Span, { run, tab }: Work) {
  const end = endedAt ?? run.endedAt;
  return {
    tabId: tab.id,
    seq,
    start: Date.parse(startedAt),
    end: end ? Date.parse(end) : undefined,
    inside: [],
  };
}

function runStep(work: Work, works: Map<string | null, Work>, label = work.tab.title): Step {
  // A launched run stands where it was called for, even if it had to wait for its tab.
  const inside = [...work.calls, ...work.actions]
    .sort((a, b) => a.seq - b.seq)
    .flatMap((part) => ("steps" in part ? actionSteps(part, work, works) : callStep(part, work)));
  return {
    ...placed(work.run, work),
    kind: "run",
    label,
    state: work.run.status ?? work.tab.status,
    usage: work.run.usage ?? sumOf(inside.map((step) => step.usage)),
    inside,
  };
}

function callStep(call: Call, work: Work): Step {
  const label = call.retries > 0 ? `${call.model}, try ${call.retries + 1}` : call.model;
  return { ...placed(call, work), kind: "model", label, state: call.state, usage: call.usage };
}

/** A launch is shown as the run that it began. */
function actionSteps(action: ActionBlock, work: Work, works: Map<string | null, Work>): Step[] {
  const waits = action.steps
    .filter((step) => step.type === "question")
    .map((question) => waitStep(question, work));
  const child = action.launch && works.get(action.launch.child_run);
  if (child) return [...waits, runStep(child, works)];
  if (!action.tool) return waits;
  const state = stateOfAction(action);
  const cutOff = work.run.status !== null && !action.result;
  return [
    {
      ...placed(action, work),
      kind: "tool",
      label: humanise(action.tool),
      state: cutOff ? "aborted" : state,
      inside: waits,
    },
  ];
}

function waitStep(question: Question, work: Work): Step {
  const span = placed(question, work);
  const label = question.review ? "Wait for approval" : "Wait for an answer";
  return { ...span, kind: "wait", label, state: span.end === undefined ? "waiting" : "completed" };
}
