import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Kind, LoggedEvent, RunStatus, SessionEvent } from "../api/generated";
import { tasksOf } from "../timeline/steps";
import { activityOf, stateOf, stateOfAction, stateOfCell } from "./activity";
import type { SessionLog, TabLog } from "./model";
import { reduce, startLog } from "./reduce";

type Draft = SessionEvent & { tab?: string; run?: string };

const usage = { prompt_tokens: 3, completion_tokens: 2, total_tokens: 5, cost: 0, estimated: false };
const figure = { name: "figure_1", url: "/api/figures/1", mime: "image/png" };
const empty = startLog([
  { id: "main", agent_type: "command", title: "Command", parent: null, forked_from: null },
]);

const user = (content: string, queued = false): Draft => ({ type: "user_message", content, queued });
const text = (content: string, call_number = 1): Draft => ({ type: "content", content, call_number });
const result = (content: string): Draft => ({ type: "result", content, figures: [] });
const done = (status: RunStatus = "completed"): Draft => ({ type: "done", status, usage });
const start = (tool: string): Draft => ({ type: "tool_start", tool, call_id: "c", args: {} });
const finish = (content: string, is_error = false): Draft => ({
  type: "tool_result",
  tool: "any",
  call_id: "c",
  result: { content, is_error, figures: [] },
});
const call = (call_number: number): Draft => ({
  type: "debug_call_input",
  call_number,
  model: "m",
  context_window: null,
  message_count: 2,
  in_conversation: true,
});
const inChild = (draft: Draft): Draft => ({ ...draft, tab: "child", run: "r2" });

/** Numbers the events with gaps, as the server does. */
function logged(drafts: Draft[]): LoggedEvent[] {
  return drafts.map((draft, index) => ({
    tab: "main",
    run: "r1",
    seq: (index + 1) * 10,
    time: new Date(index * 1000).toISOString(),
    ...draft,
  }));
}

function tabOf(log: SessionLog, id = "main"): TabLog {
  const tab = log.tabs.find((candidate) => candidate.id === id);
  if (!tab) throw new Error(`No tab ${id}`);
  return tab;
}

const play = (...drafts: Draft[]) => tabOf(reduce(empty, logged(drafts)));
const texts = (tab: TabLog) => tab.blocks.flatMap((block) => ("text" in block && block.text) || []);
const actions = (tab: TabLog) => tab.blocks.filter((block) => block.kind === "action");

const launchStory: Draft[] = [
  user("Plot it"),
  call(1),
  start("launch_code_agent"),
  inChild({
    type: "tab_opened",
    agent_type: "code",
    title: "plot",
    parent: "main",
    task_id: "plot",
    forked_from: null,
  }),
  {
    type: "launch",
    agent_type: "code",
    initial_message: "Plot",
    task_id: "plot",
    child_tab: "child",
    child_run: "r2",
    call_id: "c",
  },
  inChild(user("Plot")),
  inChild(call(1)),
  inChild(start("execute_code")),
  inChild({ type: "code_start", call_id: "c", code: "plot()" }),
  inChild({ type: "code_output", call_id: "c", stream: "stdout", text: "drawing\n" }),
  inChild({
    type: "code",
    call_id: "c",
    output: "drawing\n",
    error: null,
    images: [figure],
    displays: [],
    execution_count: 1,
    cut_short: false,
  }),
  inChild(finish("drawing")),
  inChild(call(2)),
  inChild(text("<result>See <figure_1>", 2)),
  inChild(text("</result>", 2)),
  inChild({ type: "result_preview", content: "See <figure_1>", figures: [figure] }),
  inChild({ type: "result", content: "See <figure_1>", figures: [figure] }),
  inChild(done()),
  finish("See <figure_1>"),
  call(2),
  text("Here.", 2),
  result("Here."),
  done(),
];

describe("replies", () => {
  it("shows a result that repeats the streamed text once", () => {
    expect(texts(play(user("Hi"), call(1), text("Hel"), text("lo\n"), result("Hello"), done()))).toEqual([
      "Hello\n",
    ]);
  });

  it("shows a result that never streamed", () => {
    expect(texts(play(user("Hi"), call(1), text("Working"), result("Report"), done()))).toEqual([
      "Working",
      "Report",
    ]);
  });

  it("shows an answer once when the agent repeats it inside result tags", () => {
    const tab = play(user("Hi"), call(1), text("42"), call(2), text("<result>42</result>", 2), result("42"));
    expect(texts(tab)).toEqual(["<result>42</result>"]);
  });

  it("drops the text of a call that is retried", () => {
    const retry: Draft = {
      type: "retry",
      attempt: 1,
      max_attempts: 3,
      delay: 1,
      message: "Cut off",
      call_number: 1,
    };
    const tab = play(user("Hi"), call(1), text("void"), retry, text("kept"));
    expect(texts(tab)).toEqual(["kept"]);
    expect(tab.calls).toMatchObject([{ retries: 1 }]);
  });

  it("marks a summary, keeps the earlier messages, and clears the overflow that it mends", () => {
    const tab = play(
      user("Hi"),
      call(1),
      { type: "debug_call_error", call_number: 1, content: "Too long", overflow: true },
      { ...call(2), in_conversation: false } as Draft,
      { type: "compaction", summary: "In short", summarised: 1, kept: 0 },
    );
    expect(tab.blocks).toMatchObject([{ content: "Hi" }, { kind: "compaction", summary: "In short" }]);
    expect(tab.calls).toMatchObject([{ state: "superseded" }, { summarises: true }]);
  });

  it("ends a call that Stop cut off", () => {
    const tab = play(
      user("Hi"),
      call(1),
      text("Hel"),
      { type: "aborted", content: "Stopped" },
      done("aborted"),
    );
    expect(stateOf(tab)).toBe("aborted");
    expect(tab.calls).toMatchObject([{ state: "aborted" }]);
    expect(tab.blocks[1]).toMatchObject({ text: "Hel", streaming: false });
  });
});

describe("tool calls", () => {
  it("merges a launch and a cell each into one card, and collects figures", () => {
    const log = reduce(empty, logged(launchStory));
    expect(actions(tabOf(log))).toMatchObject([{ launch: { child_run: "r2" }, result: { is_error: false } }]);
    expect(actions(tabOf(log, "child"))).toMatchObject([
      { steps: [{ code: "plot()", outcome: { output: "drawing\n" } }] },
    ]);
    expect(texts(tabOf(log, "child"))).toHaveLength(1);
    expect(log.runs.r2).toMatchObject({ status: "completed", summary: "See <figure_1>" });
    expect(log.figures).toEqual({ figure_1: figure });
  });

  it("says what each tab is doing", () => {
    const log = reduce(empty, logged(launchStory.slice(0, 10)));
    expect(log.tabs.map(activityOf)).toEqual(["Waiting for agents", "Running code"]);
  });

  it("orders launched agents as their cards in the tabs and the timeline, whichever opened first", () => {
    const opened = (id: string): Draft[] => [
      {
        type: "tab_opened",
        tab: id,
        run: id,
        agent_type: "code",
        title: id,
        parent: "main",
        task_id: id,
        forked_from: null,
      },
      {
        type: "launch",
        agent_type: "code",
        initial_message: "",
        task_id: id,
        child_tab: id,
        child_run: id,
        call_id: id,
      },
    ];
    const starts = ["a", "b"].map((id) => ({ ...start("launch_code_agent"), call_id: id }));
    const log = reduce(empty, logged([user("Go"), ...starts, ...opened("b"), ...opened("a")]));
    expect(log.tabs.map((tab) => tab.id)).toEqual(["main", "a", "b"]);
    expect(tasksOf(log)[0]?.inside.map((step) => step.label)).toEqual(["a", "b"]);
  });

  it("gives a reused call id to the latest call", () => {
    const tab = play(user("Go"), start("a"), finish("first"), start("b"), finish("second"));
    expect(actions(tab).map((action) => `${action.tool}:${action.result?.content}`)).toEqual([
      "a:first",
      "b:second",
    ]);
  });

  it("tells a cell cut off by a crash from one cut off by Stop", () => {
    const cut = [
      user("Go"),
      start("execute_code"),
      { type: "code_start", call_id: "c", code: "x" } as const,
      finish("Cut", true),
    ];
    expect(actions(play(...cut)).map(stateOfAction)).toEqual(["failed"]);
    expect(actions(play(...cut, { type: "aborted", content: "Stopped" })).map(stateOfAction)).toEqual([
      "aborted",
    ]);
  });

  it("waits while a question is open", () => {
    const asked: Draft[] = [
      user("Go"),
      start("ask_user"),
      {
        type: "question",
        token: "t",
        kind: "ask",
        prompt: "Which?",
        call_id: "c",
        expires_at: "",
        review: null,
        permission: null,
      },
    ];
    expect(play(...asked).status).toBe("waiting");
    const answered = play(...asked, {
      type: "question_closed",
      token: "t",
      action: "answer",
      answer: "Red",
      modified: null,
      scope: null,
    });
    expect(answered.status).toBe("running");
    expect(actions(answered)).toMatchObject([{ steps: [{ closed: { answer: "Red" } }] }]);
  });
});

describe("supervised work", () => {
  const began = (code: string): Draft => ({ type: "code_start", call_id: "c", code });
  const ended = (error: string | null): Draft => ({
    type: "code",
    call_id: "c",
    output: "",
    error,
    images: [],
    displays: [],
    execution_count: 1,
    cut_short: false,
  });
  const reviewed = (kind: Kind, subject: string, action: string): Draft[] => [
    {
      type: "question",
      token: kind,
      kind,
      prompt: subject,
      call_id: kind === "answer" ? null : "c",
      expires_at: "",
      review: { kind, title: "", subject, error: null, always_ask: false },
      permission: null,
    },
    { type: "question_closed", token: kind, action, answer: null, modified: null, scope: null },
  ];
  const plan = (completed_steps: number): Draft => ({
    type: "plan",
    steps: [],
    raw_text: "",
    total_steps: 2,
    completed_steps,
    is_complete: false,
    approved: false,
  });

  it("keeps the questions and cells of one call in order, each cell with its own state", () => {
    const tab = play(
      user("Go"),
      start("execute_code"),
      ...reviewed("code", "a", "approve"),
      began("a"),
      ended("Oops"),
      ...reviewed("error", "a", "modify"),
      began("b"),
    );
    const states = actions(tab).flatMap((action) =>
      action.steps.map((step) => (step.type === "cell" ? stateOfCell(action, step) : step.closed?.action)),
    );
    expect(states).toEqual(["approve", "failed", "modify", "running"]);
  });

  it("keeps one plan for a run, and files it where it began", () => {
    const working = [user("Go"), plan(0), call(1), text("Working"), plan(1)];
    expect(play(...working).plan?.plan.completed_steps).toBe(1);
    const tab = play(...working, done());
    expect(tab.plan).toBeNull();
    expect(tab.blocks).toMatchObject([
      { kind: "user" },
      { plan: { completed_steps: 1 } },
      { kind: "reply" },
      { kind: "end" },
    ]);
  });

  it("shows the user's version of an answer in place of the one that streamed", () => {
    const answered = (action: string, final: string) =>
      texts(
        play(user("Go"), call(1), text("Yes. No."), ...reviewed("answer", "Yes. No.", action), result(final)),
      );
    expect(answered("approve", "Yes. No.")).toEqual(["Yes. No."]);
    expect(answered("modify", "Yes.")).toEqual(["Yes."]);
  });

  it("shows a cell that the user ran, and leaves the tab idle", () => {
    const tab = tabOf(
      reduce(
        empty,
        logged([began("1"), ended(null)]).map((event) => ({ ...event, run: null })),
      ),
    );
    expect(actions(tab)).toMatchObject([{ run: null, steps: [{ code: "1", outcome: { error: null } }] }]);
    expect(tab.status).toBe("idle");
  });
});

describe("queued messages", () => {
  const busy = [user("First"), call(1), text("One"), user("Second", true), text(" two")];

  it("join the transcript where the agent read them", () => {
    expect(play(...busy).queued).toMatchObject([{ content: "Second" }]);
    const tab = play(...busy, { type: "messages_read", through: 40 }, call(2));
    expect(tab.queued).toEqual([]);
    expect(tab.blocks).toMatchObject([
      { callNumber: 1 },
      { text: "One two" },
      { content: "Second", callNumber: 2 },
    ]);
  });

  it("go ahead of the next message after Stop", () => {
    const tab = play(...busy, done("aborted"), { ...user("Third"), run: "r3" });
    expect(tab.blocks.slice(-2)).toMatchObject([{ content: "Second" }, { content: "Third" }]);
  });
});

describe("delivery", () => {
  const events = logged(launchStory);

  it("gives the same log however the stream is cut and repeated", () => {
    const cuts = fc.array(fc.record({ rewind: fc.nat(5), take: fc.nat(8) }));
    const whole = reduce(empty, events);
    fc.assert(
      fc.property(cuts, (batches) => {
        let [log, offset] = [empty, 0];
        for (const { rewind, take } of batches) {
          log = reduce(log, events.slice(Math.max(0, offset - rewind), offset + take));
          offset += take;
        }
        expect(reduce(log, events.slice(offset))).toEqual(whole);
      }),
      { seed: 1 },
    );
  });

  it("leaves untouched tabs and blocks as they were", () => {
    const before = reduce(empty, events.slice(0, -3));
    const after = reduce(before, events.slice(-3));
    expect(tabOf(after, "child")).toBe(tabOf(before, "child"));
    expect(tabOf(after).blocks[1]).toBe(tabOf(before).blocks[1]);
  });

  it("ignores a type that it does not know", () => {
    expect(play(user("Hi"), JSON.parse('{"type": "from_the_future"}')).blocks).toHaveLength(1);
  });
});
