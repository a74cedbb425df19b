import { produce } from "immer";
import type { LoggedEvent, Tab } from "../api/generated";
import { applyActionEvent, markStopped, settleActions } from "./actions";
import { applyCallEvent, noteSummary, settleCalls } from "./calls";
import type { Run, SessionLog, TabLog, UserBlock } from "./model";
import { applyResearchEvent, checkedIn } from "./research";
import { showResult } from "./result";
import { sumOf } from "./usage";

export type Logged<Type extends LoggedEvent["type"]> = Extract<LoggedEvent, { type: Type }>;

/** The events that long work sends between two reports of its progress. */
const WITHIN_PROGRESS = /^(debug_call_|finding|custom)/;

export type TabHead = Pick<Tab, "id" | "agent_type" | "title" | "parent" | "forked_from">;

/** The log before its first event. The first tab has no event that opens it, so it comes from here. */
export function startLog(tabs: TabHead[]): SessionLog {
  return { lastSeq: 0, tabs: tabs.map(newTab), runs: {}, figures: {}, spent: {}, spentFrom: 0 };
}

/** Events that were seen before are skipped. Whatever did not change keeps its identity. */
export function reduce(log: SessionLog, events: LoggedEvent[]): SessionLog {
  return produce(log, (draft) => {
    for (const event of events) {
      if (event.seq <= draft.lastSeq) continue;
      draft.lastSeq = event.seq;
      apply(draft, event);
    }
  });
}

/** The same as reducing a new log, but several times as fast, as there is no earlier state to keep. */
export function replay(tabs: TabHead[], events: LoggedEvent[]): SessionLog {
  const log = startLog(tabs);
  for (const event of events) apply(log, event);
  log.lastSeq = events.at(-1)?.seq ?? 0;
  return log;
}

function newTab(head: TabHead): TabLog {
  return {
    id: head.id,
    agentType: head.agent_type,
    title: head.title,
    parent: head.parent,
    forkedFrom: head.forked_from,
    status: "idle",
    outcome: null,
    loadedFrom: 0,
    blocks: [],
    queued: [],
    calls: [],
    openQuestions: [],
    plan: null,
    progress: null,
  };
}

function apply(log: SessionLog, event: LoggedEvent) {
  if (event.type === "tab_opened" && !log.tabs.some((tab) => tab.id === event.tab)) {
    log.tabs.push(newTab({ ...event, id: event.tab }));
  }
  const tab = log.tabs.find((candidate) => candidate.id === event.tab);
  if (!tab) return;
  for (const figure of figuresIn(event)) log.figures[figure.name] = figure;
  if (event.run === null) {
    // A cell that the user runs belongs to no run, and leaves the tab's status alone.
    if (event.type === "code_start" || event.type === "code_output" || event.type === "code")
      applyActionEvent(tab, event);
    return;
  }

  const run = log.runs[event.run] ?? {
    tab: tab.id,
    seq: event.seq,
    startedAt: event.time,
    status: null,
    summary: null,
  };
  log.runs[event.run] = run;
  if (!WITHIN_PROGRESS.test(event.type))
    tab.progress = event.type === "progress" && event.done < event.total ? event : null;
  applyToTab(tab, run, event);
  if (event.type === "debug_call_output") log.spent[tab.id] = sumOf([log.spent[tab.id], event.usage]);
  if (event.type === "launch") orderChildren(log, tab);
  if (run.status === null) tab.status = tab.openQuestions.length > 0 ? "waiting" : "running";
}

/** A plug-in's parallel tools can launch in any order. This puts their tabs in the order of their cards. */
function orderChildren(log: SessionLog, parent: TabLog) {
  const cards = parent.blocks.slice(parent.blocks.findLastIndex((block) => block.kind !== "action") + 1);
  const ids = cards.flatMap((block) => (block.kind === "action" && block.launch?.child_tab) || []);
  const fresh = (tab: TabLog) => ids.includes(tab.id) && tab.outcome === null;
  const ordered = log.tabs.filter(fresh).sort((left, right) => ids.indexOf(left.id) - ids.indexOf(right.id));
  log.tabs = log.tabs.map((tab) => (fresh(tab) && ordered.shift()) || tab);
}

function figuresIn(event: LoggedEvent) {
  if (event.type === "user_message") return event.attachments?.flatMap(({ figure }) => figure ?? []) ?? [];
  if (event.type === "code") return event.images;
  if (event.type === "tool_result") return event.result.figures;
  return event.type === "result" || event.type === "result_preview" ? event.figures : [];
}

function applyToTab(tab: TabLog, run: Run, event: LoggedEvent) {
  const base = { seq: event.seq, run: event.run };
  switch (event.type) {
    case "user_message":
      tab.queued.push({
        ...base,
        kind: "user",
        content: event.content,
        attachments: event.attachments ?? [],
      });
      // A message that starts a run also delivers those that a stopped run left unread.
      if (!event.queued) markRead(tab, event.seq);
      break;
    case "messages_read":
      markRead(tab, event.through);
      break;
    case "debug_call_input":
    case "thinking":
    case "content":
    case "retry":
    case "debug_call_output":
    case "debug_call_error":
      applyCallEvent(tab, event);
      break;
    case "tool_start":
    case "tool_result":
    case "launch":
    case "code_start":
    case "code_output":
    case "code":
    case "question":
    case "question_closed":
      applyActionEvent(tab, event);
      break;
    case "result_preview":
    case "result":
      if (run.summary !== event.content) showResult(tab, event);
      run.checked = checkedIn(event);
      run.summary = event.content;
      break;
    case "error":
    case "aborted":
      if (event.type === "aborted") markStopped(tab);
      tab.blocks.push({ ...base, kind: event.type, content: event.content });
      run.summary = event.content;
      break;
    case "compaction":
      noteSummary(tab, event.run);
      tab.blocks.push({ ...base, kind: "compaction", summary: event.summary, summarised: event.summarised });
      break;
    case "plan":
      tab.plan = { ...(tab.plan ?? base), kind: "plan", plan: event };
      break;
    case "finding":
      applyResearchEvent(tab, event);
      break;
    case "custom":
      if (applyResearchEvent(tab, event)) break;
      tab.blocks.push({ ...base, kind: "custom", name: event.name, data: event.data });
      break;
    case "done":
      endRun(tab, run, event);
      break;
    case "cleared":
    case "tab_opened":
    case "progress":
      break;
    default:
      // A new type does not compile without a case. One from a newer server is ignored.
      event satisfies never;
  }
}

function markRead(tab: TabLog, through: number) {
  const isRead = (message: UserBlock) => message.seq <= through;
  tab.blocks.push(...tab.queued.filter(isRead));
  tab.queued = tab.queued.filter((message) => !isRead(message));
}

/** Puts the plan, as it stands at the run's end, where the run first showed it. */
function filePlan(tab: TabLog) {
  const { plan } = tab;
  if (!plan) return;
  tab.blocks.splice(tab.blocks.findLastIndex((block) => block.seq < plan.seq) + 1, 0, plan);
  tab.plan = null;
}

function endRun(tab: TabLog, run: Run, event: Logged<"done">) {
  run.status = event.status;
  run.endedAt = event.time;
  run.usage = event.usage;
  tab.status = "idle";
  tab.outcome = event.status;
  tab.openQuestions = [];
  settleCalls(tab, event);
  settleActions(tab, event);
  filePlan(tab);
  const lastCall = tab.calls.findLast((call) => call.inConversation);
  tab.blocks.push({
    kind: "end",
    seq: event.seq,
    run: event.run,
    status: event.status,
    usage: event.usage,
    durationMs: Date.parse(event.time) - Date.parse(run.startedAt),
    callNumber: lastCall?.run === event.run ? lastCall.number : undefined,
  });
}
