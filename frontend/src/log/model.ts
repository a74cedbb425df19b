import type {
  Activity,
  Attachment,
  CallRef,
  CodeEvent,
  Figure,
  LaunchEvent,
  PlanEvent,
  ProgressEvent,
  QuestionClosedEvent,
  QuestionEvent,
  RetryEvent,
  RunStatus,
  ToolResult,
  Usage,
} from "../api/generated";
import type { Checked, ResearchBlock } from "./research";

/** All that the page knows of one session. It is a pure function of the events that have been loaded. */
export interface SessionLog {
  lastSeq: number;
  tabs: TabLog[];
  runs: Record<string, Run>;
  figures: Record<string, Figure>;
  /** What each tab's model calls have used, by the tab's id. */
  spent: Record<string, Spent>;
  /** Calls that ended before this seq are not yet in `spent`. Zero once all of them are. */
  spentFrom: number;
}

export type Spent = Pick<Usage, "total_tokens" | "cost" | "estimated">;

/** When something began and, once it has, ended. Times are the server's, in ISO 8601. */
export interface Span {
  /** Of the event that began it. */
  seq: number;
  startedAt: string;
  endedAt?: string;
}

export interface TabLog {
  id: string;
  agentType: string;
  title: string;
  parent: string | null;
  forkedFrom: CallRef | null;
  status: Activity;
  outcome: RunStatus | null;
  /** Its events before this seq are not loaded yet. Zero once all of them are. */
  loadedFrom: number;
  blocks: Block[];
  /** Stored, but not yet read by the agent. Each joins `blocks` at the point where it is read. */
  queued: UserBlock[];
  calls: Call[];
  openQuestions: QuestionEvent[];
  /** The plan of the run under way. It joins `blocks` when the run ends. */
  plan: PlanBlock | null;
  progress: ProgressEvent | null;
}

export interface Run extends Span {
  tab: string;
  /** With all that it launched. Known once it has ended. */
  usage?: Usage;
  status: RunStatus | null;
  /** The result, or else the reason why there is none. */
  summary: string | null;
  checked?: Checked;
}

export interface Call extends Span {
  number: number;
  run: string | null;
  model: string;
  messageCount: number;
  inConversation: boolean;
  contextWindow: number | null;
  /** A call is superseded when it was too long, and a summary has made room for another. */
  state: "running" | "superseded" | RunStatus;
  overflow?: boolean;
  summarises?: boolean;
  retries: number;
  usage?: Usage;
  durationMs?: number;
}

interface BlockBase {
  /** Of the event that began the block. */
  seq: number;
  run: string | null;
}

export interface UserBlock extends BlockBase {
  kind: "user";
  content: string;
  attachments: Attachment[];
  /** The first model call that contained it. */
  callNumber?: number;
}

export interface ReplyBlock extends BlockBase {
  kind: "reply";
  callNumber: number;
  reasoning: string;
  text: string;
  streaming: boolean;
}

export interface Question extends QuestionEvent, Span {
  closed?: QuestionClosedEvent;
  /** What it asks about stands just above it in the transcript. */
  followsSubject: boolean;
}

export interface Cell {
  type: "cell";
  seq: number;
  code: string;
  liveOutput: string;
  outcome?: CodeEvent;
}

/**
 * A tool call with all that happened under its call id. Agents may also launch and ask with no tool call, and
 * a cell that the user ran has neither a tool call nor a run.
 */
export interface ActionBlock extends BlockBase, Span {
  kind: "action";
  callId: string | null;
  tool: string;
  args: Record<string, unknown>;
  result?: ToolResult;
  /** Its result is an error only because Stop cut it off. */
  stopped?: boolean;
  launch?: LaunchEvent;
  /** In order. A cell that is retried or mended is there once for each time that it ran. */
  steps: (Cell | Question)[];
}

export interface PlanBlock extends BlockBase {
  kind: "plan";
  plan: PlanEvent;
}

export interface EndBlock extends BlockBase {
  kind: "end";
  status: RunStatus;
  usage: Usage;
  durationMs: number;
  /** The run's last call in the conversation, which "Regenerate" makes again. */
  callNumber?: number;
}

export type Block =
  | UserBlock
  | ReplyBlock
  | ActionBlock
  | PlanBlock
  | ResearchBlock
  | EndBlock
  | (BlockBase & { kind: "result"; text: string; figures: Figure[]; checked?: Checked })
  | (BlockBase & { kind: "compaction"; summary: string; summarised: number })
  | (BlockBase & { kind: "retry"; retry: RetryEvent; time: string })
  | (BlockBase & { kind: "error" | "aborted"; content: string })
  | (BlockBase & { kind: "custom"; name: string; data: unknown });
