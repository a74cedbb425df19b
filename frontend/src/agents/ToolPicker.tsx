import { useState } from "react";
import type { ToolView } from "../api/generated";
import { loadTools, useTools } from "../tools/store";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { fits, without } from "./patterns";
import "./picker.css";

interface ToolPickerProps {
  /** Names, and patterns such as `notes__*`. */
  value: string[];
  onChange: (value: string[]) => void;
}

interface Group {
  title: string;
  /** Covers the group's tools, and those that join it later. */
  pattern?: string;
  tools: ToolView[];
}

function placeOf({ name, source }: ToolView): Omit<Group, "tools"> {
  if (source === "agent") return { title: "Agents to launch", pattern: "launch_*_agent" };
  const server = /^(.+?)__/.exec(name)?.[1];
  return server ? { title: server, pattern: `${server}__*` } : { title: "General" };
}

function grouped(tools: ToolView[]): Group[] {
  const groups = new Map<string, Group>([["", { title: "General", tools: [] }]]);
  for (const tool of tools) {
    const place = placeOf(tool);
    const group = groups.get(place.pattern ?? "") ?? { ...place, tools: [] };
    group.tools.push(tool);
    groups.set(place.pattern ?? "", group);
  }
  return [...groups.values()].filter((group) => group.tools.length > 0);
}

/** Chooses tools one by one, or all that an MCP server has. */
export function ToolPicker({ value, onChange }: ToolPickerProps) {
  const { tools, error, loading } = useTools();
  const [query, setQuery] = useState("");
  const names = tools.map(({ name }) => name);
  const isChosen = (name: string) => value.some((pattern) => fits(pattern, name));
  const groups = grouped(
    tools.filter((tool) =>
      `${tool.name} ${tool.summary} ${tool.description}`.toLowerCase().includes(query.trim().toLowerCase()),
    ),
  );
  const unmatched = value.filter((pattern) => !names.some((name) => fits(pattern, name)));
  const drop = (pattern: string) => value.filter((each) => !fits(pattern, each));

  return (
    <fieldset className="tool-picker">
      <legend>
        Tools <span className="meta">{names.filter(isChosen).length} chosen</span>
      </legend>
      <input
        className="input"
        type="search"
        aria-label="Filter tools"
        placeholder="Filter tools"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      {error && (
        <Notice tone="error" action={<Button onClick={() => loadTools()}>Try again</Button>}>
          {error}
        </Notice>
      )}
      {groups.length === 0 && !error && (
        <p className="meta">{loading ? "Loading tools…" : "No tool matches."}</p>
      )}
      {groups.map(({ title, pattern, tools }) => (
        <div key={pattern ?? ""} className="card">
          <strong className="truncate">{title}</strong>
          {pattern && (
            <Choice
              name={pattern}
              note="All of these, and any that are added later."
              checked={value.includes(pattern)}
              onChange={(on) => onChange(on ? [...drop(pattern), pattern] : drop(pattern))}
            />
          )}
          {tools.map(({ name, summary }) => (
            <Choice
              key={name}
              name={name}
              note={summary}
              checked={isChosen(name)}
              onChange={(on) => onChange(on ? [...value, name] : without(value, name, names))}
            />
          ))}
        </div>
      ))}
      {tools.length > 0 && unmatched.length > 0 && (
        <div className="card">
          <strong>Not available now</strong>
          {unmatched.map((pattern) => (
            <Choice
              key={pattern}
              name={pattern}
              note="Used as soon as there is such a tool."
              checked
              onChange={() => onChange(value.filter((each) => each !== pattern))}
            />
          ))}
        </div>
      )}
    </fieldset>
  );
}

interface ChoiceProps {
  name: string;
  note: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

function Choice({ name, note, checked, onChange }: ChoiceProps) {
  return (
    <label title={note}>
      <input
        type="checkbox"
        aria-label={name}
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      <code className="truncate">{name}</code>
      <span className="meta truncate">{note}</span>
    </label>
  );
}
