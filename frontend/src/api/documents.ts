/** Replies with no generated type: free-form JSON, and the records of modules. */

export interface ProviderSettings {
  name?: string;
  endpoint?: string;
  token?: string;
  headers?: unknown;
  chat_model?: string;
}

export interface ModelSettings {
  name?: string;
  provider?: string;
  model_id?: string;
  context_window?: number;
  tool_mode?: string;
  vision?: boolean;
  input_price?: number;
  output_price?: number;
  extra_body?: unknown;
}

/** settings.json. Keys that the page does not know, at any level, are sent back as they came. */
export interface Settings {
  providers?: ProviderSettings[];
  models?: ModelSettings[];
  assignments?: Record<string, string | undefined>;
  theme?: string;
  [section: string]: unknown;
}

export interface PropertySchema {
  type?: string | string[];
  description?: string;
  enum?: unknown[];
  items?: PropertySchema;
  properties?: Record<string, PropertySchema>;
}

export interface SettingsSection {
  key: string;
  title: string;
  schema: PropertySchema;
  defaults: Record<string, unknown>;
}

export interface DataFrame {
  name: string;
  shape: [rows: number, columns: number];
  columns: string[];
  dtypes: Record<string, string>;
  memory_mb: number;
}

/** A kernel as its last cell left it. The lists may leave out some of many variables. */
export interface KernelState {
  variables: { name: string; type: string; value_preview: string }[];
  dataframes: DataFrame[];
  imports: string[];
  variable_count: number;
  is_running: boolean;
}

/** Where the next cell would run. */
export interface SandboxStatus {
  type: string;
  configured: string;
  available: boolean;
  isolated: boolean;
  /** Says what code can reach, and the remedy if it is refused or not isolated. */
  detail: string;
}

/** How a table is written. What does not apply to its format, or is not known, is null. */
export interface TableProfile {
  encoding: string | null;
  separator: string | null;
  decimal: string | null;
  thousands: string | null;
  sheets: string[];
  sheet: string | null;
  header_row: number | null;
  /** Null if only the file's start was examined. */
  row_count: number | null;
  examined_rows: number;
  columns: { name: string; type: string }[];
  notes: string[];
  /** Code that reads it. */
  pandas: string;
}

export interface TablePreview {
  profile: TableProfile;
  rows: (string | null)[][];
}
