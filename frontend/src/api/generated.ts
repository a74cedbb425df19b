// Generated from the server's records. To refresh it:
// mvn -pl command-center -am test -Dtest=TypeScriptTypesTests -Dsurefire.failIfNoSpecifiedTests=false -Dtypes.update

/** A frame of a session's event stream. With `debug=brief`, `debug_call_output` has no `response`. */
export type LoggedEvent = { seq: number; tab: string; run: string | null; time: string } & SessionEvent;

export type AbortedEvent = {
  type: "aborted";
  content: string;
};

export type AccessStatus = {
  required: boolean;
  multi_user: boolean;
  provider: string | null;
  account: Account | null;
  csrf_token: string | null;
  needs_password: boolean;
};

export type Account = {
  id: string;
  name: string;
  administrator: boolean;
  status: AccountStatus;
  issuer: string | null;
  created_at: string;
};

export type AccountStatus = "active" | "disabled" | "waiting";

export type Activity = "idle" | "running" | "waiting";

export type ActivityCounts = {
  waiting: number;
  running: number;
  unseen: number;
};

export type AgentDocument = {
  entry: AgentEntry;
  version: string | null;
  text: string | null;
  fields: AgentFields | null;
  defaults: AgentFields | null;
};

export type AgentEdit = {
  version?: string;
  text?: string;
  label?: string;
  summary?: string;
  capabilities?: string;
  model?: string;
  tools?: string[];
  prompt?: string;
};

export type AgentEntries = {
  folder: string;
  agents: AgentEntry[];
  skipped: SkippedFile[];
};

export type AgentEntry = {
  key: string;
  label: string;
  summary: string;
  capabilities: string;
  installed: boolean;
  file: string | null;
  problem: Flaw | null;
  warnings: Flaw[];
};

export type AgentFields = {
  label: string;
  summary: string;
  capabilities: string;
  model: string;
  tools: string[] | null;
  prompt: string;
};

export type AgentList = {
  agents: AgentView[];
};

export type AgentView = {
  key: string;
  label: string;
  summary: string;
  placeholder: string;
  capabilities: string;
  has_counter: boolean;
  in_menu: boolean;
  in_launcher: boolean;
};

export type AgentsChangedNotice = {
  type: "agents";
};

export type AnswerReply = {
  session_id: string;
  result?: unknown;
  error?: string;
};

export type ApprovalMode = "none" | "plan_only" | "on_error" | "plan_and_answer" | "full";

export type Arrival = {
  session: Session;
  notes: string[];
};

export type Artifact = {
  name: string;
  size: number;
  modified: string;
  type: FileKind;
  url: string;
};

export type ArtifactList = {
  artifacts: Artifact[];
  total: number;
  session_id: string;
};

export type Attachment = {
  path: string;
  figure?: Figure;
};

export type CallDetail = {
  call_number: number;
  model: string;
  url: string;
  header_names: string[];
  in_conversation: boolean;
  request: Record<string, unknown>;
  response: Reply | null;
  error: string | null;
  usage: Usage | null;
  started_at: string;
  first_token_ms: number | null;
  duration_ms: number | null;
  retries: RetryEvent[];
};

export type CallRef = {
  tab: string;
  call_number: number;
};

export type CellImage = {
  format: string;
  mime: string;
  data: string;
};

export type CellResult = {
  stdout: string;
  stderr: string;
  error: string | null;
  images: CellImage[];
  success: boolean;
};

export type ChatMessage = {
  id: string;
  role: string;
  content: string;
  timestamp: string;
  metadata: Record<string, unknown>;
};

export type ChatReply = {
  session_id: string;
  answer?: string;
  awaiting?: string;
  kind?: string;
  prompt?: string;
  error?: string;
};

export type ChatRequest = {
  message?: string;
};

export type ClearedEvent = {
  type: "cleared";
};

export type CodeEvent = {
  type: "code";
  call_id: string;
  output: string;
  error: string | null;
  images: Figure[];
  displays: Display[];
  execution_count: number | null;
  cut_short: boolean;
};

export type CodeOutputEvent = {
  type: "code_output";
  call_id: string;
  stream: string;
  text: string;
};

export type CodeStartEvent = {
  type: "code_start";
  call_id: string;
  code: string;
};

export type CompactionEvent = {
  type: "compaction";
  summary: string;
  summarised: number;
  kept: number;
};

export type ContentEvent = {
  type: "content";
  content: string;
  call_number: number;
};

export type CreatedUser = {
  id: string;
  name: string;
  api_key: string | null;
};

export type CustomEvent = {
  type: "custom";
  name: string;
  data: unknown;
};

export type DebugCallErrorEvent = {
  type: "debug_call_error";
  call_number: number;
  content: string;
  overflow: boolean;
};

export type DebugCallInputEvent = {
  type: "debug_call_input";
  call_number: number;
  model: string;
  context_window: number | null;
  message_count: number;
  in_conversation: boolean;
};

export type DebugCallOutputEvent = {
  type: "debug_call_output";
  call_number: number;
  response: Reply;
  usage: Usage;
  first_token_ms: number;
  duration_ms: number;
};

export type DeletedSession = {
  id: string;
  name: string;
  deleted_at: string;
  purge_at: string;
};

export type Display = {
  mime: string;
  text: string;
  replaces: string;
};

export type DoneEvent = {
  type: "done";
  status: RunStatus;
  usage: Usage;
};

export type EntryKind = "folder" | "file" | "link" | "other";

export type EntryMove = {
  from?: string;
  to?: string;
};

export type FailureEvent = {
  type: "error";
  content: string;
};

export type Figure = {
  name: string;
  url: string;
  mime: string;
};

export type FileKind = "image" | "document" | "data" | "model" | "code" | "notebook" | "other";

export type FileList = {
  files: ListedFile[];
  total: number;
  category: string;
};

export type FileText = {
  text: string | null;
  version: string | null;
  encoding: string | null;
  note: string | null;
};

export type FindingEvent = {
  type: "finding";
  source: number;
  url: string;
  claim: string;
  quote: string;
  verified: boolean;
  passage: Passage | null;
};

export type Firing = {
  id: number;
  trigger: FiringTrigger;
  due_at: string;
  fired_at: string;
  times: number;
  state: FiringState;
  cause: string | null;
  session_id: string | null;
  usage: Usage;
};

export type FiringList = {
  history: Firing[];
  total: number;
};

export type FiringState = "running" | "waiting" | "completed" | "failed" | "aborted" | "skipped";

export type FiringTrigger = "time" | "catch_up" | "manual";

export type Flaw = {
  line: number;
  cause: string;
};

export type FolderEntries = {
  entries: FolderEntry[];
  truncated: boolean;
};

export type FolderEntry = {
  name: string;
  kind: EntryKind;
  size: number;
  modified: string;
};

export type ForkRequest = {
  messages?: unknown;
  model?: string;
};

export type Health = {
  status: string;
  version: string;
  timestamp: string;
};

export type HitlOutcome = {
  success: boolean;
  message: string;
};

export type HitlStatus = {
  enabled: boolean;
  mode: ApprovalMode;
  awaiting_feedback: boolean;
  awaiting_type: string | null;
  pending_plan: RoundPlan | null;
  pending_code: string | null;
  pending_error: string | null;
  pending_answer: string | null;
  kind: string | null;
  prompt: string | null;
  token: string | null;
};

export type Instruction = {
  instruction?: string;
  profile?: string;
};

export type IssuedKey = {
  id: string;
  api_key: string;
};

export type KeyRequest = {
  label?: string;
};

export type Kind = "plan" | "code" | "error" | "answer" | "tool";

export type LaunchEvent = {
  type: "launch";
  agent_type: string;
  initial_message: string;
  task_id: string;
  child_tab: string;
  child_run: string;
  call_id: string | null;
};

export type LeftOutTool = {
  name: string;
  cause: string;
};

export type ListedFile = {
  name: string;
  size: number;
  modified: string;
  category: string;
};

export type ListedModel = {
  id: string;
  context_window?: number;
  vision?: boolean;
  input_price?: number;
  output_price?: number;
};

export type MatchedMessage = {
  tab: string;
  tab_title: string;
  seq: number;
  snippet: TextSpan[];
};

export type MemoryMode = "shared" | "own" | "none";

export type MessageAccepted = {
  run: string;
};

export type MessageList = {
  messages: ChatMessage[];
  total: number;
  has_more: boolean;
};

export type MessagesReadEvent = {
  type: "messages_read";
  through: number;
};

export type ModelDraft = {
  name?: string;
  model_id?: string;
  tool_mode?: ToolMode;
  extra_body?: Record<string, unknown>;
};

export type ModelList = {
  models: ListedModel[];
};

export type ModelListRequest = {
  provider?: ProviderDraft;
};

export type ModelTestRequest = {
  provider?: ProviderDraft;
  model?: ModelDraft;
};

export type ModelTestResult = {
  streaming: Verdict;
  tools: Verdict;
  suggested_tool_mode?: ToolMode;
};

export type NewEntry = {
  path?: string;
  kind?: EntryKind;
};

export type NewMessage = {
  message?: string;
  attachments?: string[];
};

export type NewSession = {
  name?: string;
  model?: string;
  profile?: string;
  agent_type?: string;
  hitl_mode?: ApprovalMode;
};

export type NewUser = {
  name?: string;
  password?: string;
  administrator?: boolean;
  with_key?: boolean;
};

export type Notice =
  | AgentsChangedNotice
  | ProfilesChangedNotice
  | ProjectsChangedNotice
  | QuestionAskedNotice
  | QuestionEndedNotice
  | RunEndedNotice
  | SchedulesChangedNotice
  | SessionChangedNotice
  | StatusChangedNotice
  | ToolsChangedNotice;

export type OwnAccount = {
  password: PasswordSource;
  password_removable: boolean;
  other_sign_ins: number;
  keys: PersonalKey[];
};

export type OwnTheme = {
  name: string | null;
};

export type OwnThemes = {
  folder: string;
  files: string[];
};

export type Passage = {
  start: number;
  end: number;
};

export type PasswordChange = {
  current_password?: string;
  password?: string;
};

export type PasswordSource = "none" | "stored" | "variable" | "provider";

export type PendingList = {
  pending: PendingQuestion[];
};

export type PendingQuestion = {
  token: string;
  session_id: string;
  session_name: string | null;
  tab: string;
  run: string;
  kind: string;
  prompt: string;
  created_at: string;
  expires_at: string;
  review: Review | null;
  permission: string | null;
};

export type Permission = {
  id: string;
  tool: string;
  session_id: string | null;
  session_name: string | null;
  created_at: string;
};

export type PermissionList = {
  permissions: Permission[];
};

export type PersonalKey = {
  id: string;
  label: string;
  created_at: string;
  used_at: string | null;
};

export type PlanEvent = {
  type: "plan";
  steps: PlanStep[];
  raw_text: string;
  total_steps: number;
  completed_steps: number;
  is_complete: boolean;
  approved: boolean;
};

export type PlanStep = {
  number: number;
  description: string;
  completed: boolean;
};

export type PluginList = {
  folder: string;
  plugins: PluginView[];
};

export type PluginPart = {
  kind: PluginPartKind;
  name: string;
};

export type PluginPartKind = "agent" | "tool" | "model" | "settings" | "route" | "service";

export type PluginView = {
  file: string;
  loaded: boolean;
  added: PluginPart[];
  problems: string[];
};

export type Profile = {
  id: string;
  name: string;
  description: string;
  instructions: string;
  assignments: Record<string, string>;
  tools: string[] | null;
  memory: MemoryMode;
};

export type ProfileDraft = {
  name?: string;
  description?: string;
  instructions?: string;
  assignments?: Record<string, string>;
  tools?: string[];
  memory?: MemoryMode;
};

export type ProfileList = {
  profiles: Profile[];
};

export type ProfilesChangedNotice = {
  type: "profiles";
};

export type ProgressEvent = {
  type: "progress";
  stage: string;
  done: number;
  total: number;
};

export type Project = {
  id: string;
  name: string;
  color: ProjectColor;
};

export type ProjectChange = {
  name?: string;
  color?: ProjectColor;
};

export type ProjectColor = "blue" | "teal" | "green" | "yellow" | "orange" | "red" | "pink" | "purple";

export type ProjectList = {
  projects: Project[];
};

export type ProjectsChangedNotice = {
  type: "projects";
};

export type ProviderDraft = {
  name?: string;
  endpoint?: string;
  token?: string;
  headers?: Record<string, string>;
  chat_model?: string;
};

export type ProviderPreset = {
  name: string;
  endpoint: string;
  needs_key: boolean;
  key_url?: string;
};

export type ProviderPresets = {
  presets: ProviderPreset[];
};

export type QuestionAskedNotice = {
  type: "question";
  session_id: string;
  tab: string;
  token: string;
  kind: string;
  prompt: string;
};

export type QuestionClosedEvent = {
  type: "question_closed";
  token: string;
  action: string;
  answer: string | null;
  modified: string | null;
  scope: string | null;
};

export type QuestionEndedNotice = {
  type: "question_closed";
  session_id: string;
  tab: string;
  token: string;
  action: string;
};

export type QuestionEvent = {
  type: "question";
  token: string;
  kind: string;
  prompt: string;
  call_id: string | null;
  expires_at: string;
  review: Review | null;
  permission: string | null;
};

export type Quota = {
  runs: number | null;
  tokens: number | null;
  cost: number | null;
  period: QuotaPeriod;
  disk_mb: number | null;
};

export type QuotaOverview = {
  defaults: Quota;
  users: QuotaUse[];
};

export type QuotaPeriod = "day" | "week" | "month";

export type QuotaUse = {
  user: string;
  name: string;
  limits: Quota;
  own_limits: boolean;
  runs: number;
  tokens: number;
  cost: number;
  resets_at: string;
  disk_bytes: number;
};

export type Readiness = {
  ready: boolean;
  checks: Record<string, boolean>;
};

export type Reply = {
  content: string;
  reasoning: string;
  tool_calls: ToolCall[];
  finish_reason: string | null;
  usage: Usage;
  provider_state: string | null;
};

export type Response = {
  answer?: string;
  action?: string;
  message?: string;
  modified_plan?: string;
  modified_code?: string;
  scope?: string;
};

export type ResultEvent = {
  type: "result";
  content: string;
  figures: Figure[];
  [detail: string]: unknown;
};

export type ResultPreviewEvent = {
  type: "result_preview";
  content: string;
  figures: Figure[];
  [detail: string]: unknown;
};

export type RetryEvent = {
  type: "retry";
  attempt: number;
  max_attempts: number;
  delay: number;
  message: string;
  call_number: number;
};

export type Review = {
  kind: Kind;
  title: string;
  subject: string;
  error: string | null;
  always_ask: boolean;
};

export type Round = {
  round: number;
  timestamp: string;
  user_message: string | null;
  content: string;
  code: string | null;
  execution_result: CellResult | null;
  plan: RoundPlan | null;
  has_answer: boolean;
  answer: string | null;
  thinking: string | null;
  is_complete: boolean;
  error: string | null;
};

export type RoundPlan = {
  steps: PlanStep[];
  raw_text: string;
  total_steps: number;
  completed_steps: number;
  is_complete: boolean;
};

export type RunEndedNotice = {
  type: "run_ended";
  session_id: string;
  tab: string;
  run: string;
  outcome: RunStatus;
};

export type RunStatus = "completed" | "failed" | "aborted";

export type ScheduleChange = {
  name?: string;
  instruction?: string;
  cron?: string;
  time_zone?: string;
  agent_type?: string;
  model?: string;
  profile?: string;
  budget_tokens?: number;
  budget_cost?: number;
  paused?: boolean;
};

export type ScheduleList = {
  schedules: ScheduleView[];
  default_budget_tokens: number;
  default_budget_cost: number;
};

export type ScheduleView = {
  id: string;
  name: string;
  instruction: string;
  cron: string;
  time_zone: string;
  agent_type: string;
  model: string | null;
  profile: string | null;
  budget_tokens: number;
  budget_cost: number;
  paused: boolean;
  reading: string;
  next_times: string[];
  last_run: Firing | null;
  created_at: string;
};

export type SchedulesChangedNotice = {
  type: "schedules";
};

export type SearchMatch = {
  session_id: string;
  name: TextSpan[];
  message: MatchedMessage | null;
};

export type SectionForm = {
  key: string;
  title: string;
  schema: unknown;
  defaults: unknown;
};

export type SectionForms = {
  sections: SectionForm[];
};

export type ServerStatus = {
  version: string;
  demo: boolean;
  model_configured: boolean;
  settings_problem: string | null;
  multi_user: boolean;
  administrator: boolean;
};

export type Session = {
  id: string;
  name: string;
  status: SessionStatus;
  activity: Activity;
  model: string | null;
  profile: string | null;
  hitl_mode: ApprovalMode;
  created_at: string;
  updated_at: string;
  message_count: number;
  kernel_variables: number;
  workspace_path: string;
  pinned: boolean;
  project_id: string | null;
  unseen: RunStatus | null;
};

export type SessionChange = {
  name?: string;
  status?: SessionStatus;
  model?: string;
  profile?: string;
  hitl_mode?: ApprovalMode;
  pinned?: boolean;
  project_id?: string;
};

export type SessionChangedNotice = {
  type: "session";
  session_id: string;
};

export type SessionEvent =
  | AbortedEvent
  | ClearedEvent
  | CodeEvent
  | CodeOutputEvent
  | CodeStartEvent
  | CompactionEvent
  | ContentEvent
  | CustomEvent
  | DebugCallErrorEvent
  | DebugCallInputEvent
  | DebugCallOutputEvent
  | DoneEvent
  | FailureEvent
  | FindingEvent
  | LaunchEvent
  | MessagesReadEvent
  | PlanEvent
  | ProgressEvent
  | QuestionClosedEvent
  | QuestionEvent
  | ResultEvent
  | ResultPreviewEvent
  | RetryEvent
  | TabOpenedEvent
  | ThinkingEvent
  | ToolEndEvent
  | ToolStartEvent
  | UserMessageEvent;

export type SessionList = {
  sessions: Session[];
  total: number;
  matches: SearchMatch[];
};

export type SessionStatus = "active" | "paused" | "completed" | "archived";

export type SessionUsage = {
  tabs: Record<string, Usage>;
};

export type SessionWorkspace = {
  workspace: Workspace | null;
};

export type SettingProblem = {
  key: string;
  cause: string;
};

export type SettingProblems = {
  problems: SettingProblem[];
};

export type SignInRequest = {
  name?: string;
  password?: string;
};

export type SkippedFile = {
  file: string;
  cause: string;
};

export type StatusChangedNotice = {
  type: "status";
  session_id: string;
  tab: string;
  status: Activity;
  outcome: RunStatus | null;
};

export type StoredText = {
  text: string;
};

export type SyncState = "off" | "waiting" | "synced" | "failed" | "behind" | "conflict";

export type SyncStatus = {
  state: SyncState;
  bucket: string | null;
  interval_seconds: number;
  checked_at: string | null;
  saved_at: string | null;
  files: number;
  bytes: number;
  problem: string | null;
  left_out: string[];
  left_out_count: number;
  set_aside: string[];
};

export type Tab = {
  id: string;
  agent_type: string;
  title: string;
  parent: string | null;
  task_id: string | null;
  model: string | null;
  forked_from: CallRef | null;
  status: Activity;
  run: string | null;
  outcome: RunStatus | null;
};

export type TabList = {
  tabs: Tab[];
};

export type TabOpenedEvent = {
  type: "tab_opened";
  agent_type: string;
  title: string;
  parent: string | null;
  task_id: string | null;
  forked_from: CallRef | null;
};

export type TabRequest = {
  agent_type?: string;
};

export type TextEdit = {
  text?: string;
  version?: string;
};

export type TextSpan = {
  text: string;
  matched: boolean;
};

export type Theme = {
  name: string;
  variables: Record<string, string>;
};

export type ThemeList = {
  themes: Theme[];
  problems: ThemeProblem[];
};

export type ThemeProblem = {
  file: string;
  cause: string;
};

export type ThinkingEvent = {
  type: "thinking";
  content: string;
  call_number: number;
};

export type TimesPreview = {
  reading: string | null;
  next_times: string[];
  problem: string | null;
};

export type TimesRequest = {
  cron?: string;
  time_zone?: string;
};

export type ToolCall = {
  id: string;
  name: string;
  arguments: string;
};

export type ToolEndEvent = {
  type: "tool_result";
  tool: string;
  call_id: string;
  result: ToolResult;
};

export type ToolList = {
  tools: ToolView[];
  left_out: LeftOutTool[];
};

export type ToolMode = "native" | "text";

export type ToolResult = {
  content: string;
  is_error: boolean;
  figures: Figure[];
  [detail: string]: unknown;
};

export type ToolStartEvent = {
  type: "tool_start";
  tool: string;
  call_id: string;
  args: Record<string, unknown>;
};

export type ToolView = {
  name: string;
  summary: string;
  description: string;
  parameters: Record<string, unknown>;
  source: string;
  agents: string[];
};

export type ToolsChangedNotice = {
  type: "tools";
};

export type TrashList = {
  sessions: DeletedSession[];
  total: number;
  kept_days: number;
};

export type TurnList = {
  turns: Round[];
  total: number;
  has_more: boolean;
};

export type UploadedFile = {
  filename: string;
  size: number;
  path: string;
};

export type Usage = {
  prompt_tokens: number;
  completion_tokens: number;
  total_tokens: number;
  cost: number;
  estimated: boolean;
};

export type UserChange = {
  name?: string;
  administrator?: boolean;
  status?: AccountStatus;
  password?: string;
};

export type UserList = {
  users: Account[];
};

export type UserMessageEvent = {
  type: "user_message";
  content: string;
  queued: boolean;
  attachments?: Attachment[];
};

export type Verdict = {
  ok: boolean;
  detail: string;
};

export type Workspace = {
  name: string;
  path: string;
  problem: string | null;
};

export type WorkspaceChoice = {
  path?: string;
};

export type WorkspaceList = {
  workspaces: Workspace[];
};
