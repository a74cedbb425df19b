import { type KeyboardEvent, useId, useState } from "react";
import type { Command } from "../app/contributions";
import { type Suggestion, suggest } from "./slash";

const scrollTo = (option: HTMLElement | null) => {
  option?.scrollIntoView({ block: "nearest" });
};

/** The list under a slash. Taking a suggestion only fills the draft in, so a slip of Enter runs nothing. */
export function useCompletion(text: string, commands: () => Command[], fill: (text: string) => void) {
  const id = useId();
  const [state, setState] = useState({ text, index: 0, dismissed: false });
  if (state.text !== text) setState({ text, index: 0, dismissed: false });
  const suggestions = text.startsWith("/") && !state.dismissed ? suggest(text, commands()) : [];
  const index = Math.min(state.index, suggestions.length - 1);
  const current = suggestions[index];

  /** Tells whether the key was for the list. */
  function takeKey({ key, shiftKey }: KeyboardEvent): boolean {
    if (!current || shiftKey) return false;
    const by = { ArrowDown: 1, ArrowUp: suggestions.length - 1 }[key];
    const typedOut = current.text.trim().toLowerCase() === text.trim().toLowerCase();
    if (by !== undefined) setState({ ...state, index: (index + by) % suggestions.length });
    else if (key === "Escape") setState({ ...state, dismissed: true });
    else if (key === "Tab" ? current.text !== text : key === "Enter" && !typedOut) fill(current.text);
    else return false;
    return true;
  }

  const option = ({ text: filled, label, hint, command }: Suggestion, at: number) => (
    <button
      key={filled}
      ref={at === index ? scrollTo : undefined}
      id={`${id}-${at}`}
      type="button"
      role="option"
      className="menu-item row"
      tabIndex={-1}
      aria-selected={at === index}
      onClick={() => fill(filled)}
    >
      <command.icon aria-hidden />
      <strong className="truncate">{label}</strong>
      <span className="meta grow truncate">{hint}</span>
    </button>
  );

  return {
    takeKey,
    inputProps: current && { "aria-controls": id, "aria-activedescendant": `${id}-${index}` },
    list: current && (
      <div id={id} className="completions" role="listbox" aria-label="Slash commands" tabIndex={0}>
        {suggestions.map(option)}
      </div>
    ),
  };
}
