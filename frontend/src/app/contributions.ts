import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Settings } from "../api/documents";
import type { Session } from "../api/generated";
import type { Choice } from "../ui/Menu";

/** What a folder adds to the workbench. Its `feature.ts` exports one as `feature`, and nothing else lists it. */
export interface Feature {
  panels?: PanelSpec[];
  commands?: (context: CommandContext) => Command[];
  /** Mounted once, inside the open session if there is one: for dialogs that commands open. */
  Overlay?: ComponentType;
  /** Fields for Settings whose values stay in this browser. */
  Preferences?: ComponentType;
  settings?: SettingsSpec[];
  library?: LibraryPage[];
}

/** A page of the Library, the panel that holds what agents are made of. */
export interface LibraryPage {
  /** One word, since all pages' titles share a row. */
  title: string;
  icon: LucideIcon;
  /** Lower comes first. */
  order: number;
  forAdministrators?: boolean;
  Content: ComponentType;
}

export type SettingsGroup = "Models" | "Agents" | "Appearance" | "Access" | "This browser" | "Other";

/** A section in Settings, drawn under its title. */
export interface SettingsSpec {
  title: string;
  description?: string;
  group: SettingsGroup;
  /**
   * The keys of settings.json that it edits, which then get no generic form. Its fields name their `path`, to be shown
   * their problems. A section with no keys saves by itself, and may hold forms of its own.
   */
  keys?: string[];
  /** Shows it to every user, and not only to administrators. */
  personal?: boolean;
  /** Leaves it out unless the server has several users. */
  multiUser?: boolean;
  Content: ComponentType<SettingsEditor>;
}

export interface SettingsEditor {
  /** With the edits that are not saved yet. */
  settings: Settings;
  onChange: (settings: Settings) => void;
}

export interface PanelSpec {
  name: string;
  title: string;
  icon: LucideIcon;
  /** A session's panels are offered in the top bar, the others in the sidebar. */
  ofSession: boolean;
  /** Lower comes first. */
  order: number;
  Content: ComponentType;
  useCount?: () => number | undefined;
}

export interface CommandContext {
  /** The open session, or the one whose menu is shown. */
  session: Session | null;
  tabId: string;
}

/** Something to do from the palette, and optionally by a slash command, a shortcut or the session's menu. */
export interface Command {
  title: string;
  icon: LucideIcon;
  group: string;
  /** Without the slash. */
  slash?: string;
  /** Names the text after a slash command, which `run` gets. Without that text `run` asks for it. */
  argument?: string;
  /** What completion offers for the argument. */
  choices?: Choice<string>[];
  /** Such as `Mod+K` or `Alt+Shift+S`. Mod is Control; on a Mac it is Command, and Alt is Control. */
  shortcut?: string;
  /** Its place in the session's menu; lower comes first. */
  menuOrder?: number;
  forAdministrators?: boolean;
  run: (argument: string) => unknown;
}
