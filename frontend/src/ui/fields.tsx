import { type ComponentProps, createContext, type ReactNode, use, useId, useState } from "react";
import { messageOf } from "./Toasts";

/** What the server has against a form's values, by paths such as `providers[0].endpoint`. */
export const FieldProblems = createContext<{
  problems: { key: string; cause: string }[];
  submitted: boolean;
}>({
  problems: [],
  submitted: false,
});

/** Whether a key is the path's own, or that of something inside its value. */
export function isWithin(key: string, path: string): boolean {
  return key === path || key.startsWith(`${path}.`) || key.startsWith(`${path}[`);
}

interface Framed {
  label: string;
  hint?: string;
  /** Where the value goes in the form's document. */
  path?: string;
  /** What the field itself has against the text in it. This makes its form invalid. */
  problem?: string;
}

interface FieldProps<T> extends Framed {
  value: T;
  onChange: (value: T) => void;
}

type InputProps = Omit<ComponentProps<"input">, "value" | "onChange" | "ref">;

interface Control {
  id: string;
  ref: (element: Pick<HTMLInputElement, "setCustomValidity"> | null) => void;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
  "data-path"?: string;
}

interface FrameProps extends Framed {
  /** Puts the label after the control. */
  inline?: boolean;
  children: (control: Control) => ReactNode;
}

function Frame({ label, hint, path, problem = "", inline, children }: FrameProps) {
  const id = useId();
  const { problems, submitted } = use(FieldProblems);
  // A value is not called wrong before the user has had a turn at it.
  const [visited, setVisited] = useState(false);
  const refusal =
    path && (visited || submitted) ? problems.find(({ key }) => isWithin(key, path)) : undefined;
  const error = problem || refusal?.cause.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
  const noteId = error || hint ? `${id}-note` : undefined;
  const control = children({
    id,
    ref: (element) => element?.setCustomValidity(problem),
    "aria-describedby": noteId,
    "aria-invalid": error ? true : undefined,
    "data-path": path,
  });
  const caption = <label htmlFor={id}>{label}</label>;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the control inside it lose focus
    <div className="field" onBlur={() => setVisited(true)}>
      {inline ? (
        <div className="row">
          {control}
          {caption}
        </div>
      ) : (
        <>
          {caption}
          {control}
        </>
      )}
      {noteId && (
        <p id={noteId} className={error ? "meta field-problem" : "meta"} aria-live="polite">
          {error || hint}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  path,
  problem,
  value,
  onChange,
  ...rest
}: FieldProps<string> & InputProps) {
  return (
    <Frame label={label} hint={hint} path={path} problem={problem}>
      {(control) => (
        <input
          className="input"
          autoComplete="off"
          spellCheck={false}
          value={value}
          onChange={(event) => onChange(event.target.value)}
          {...control}
          {...rest}
        />
      )}
    </Frame>
  );
}

export function AreaField({
  placeholder,
  value,
  onChange,
  ...frame
}: FieldProps<string> & { placeholder?: string }) {
  return (
    <Frame {...frame}>
      {(control) => (
        <textarea
          className="input"
          placeholder={placeholder}
          value={value}
          onChange={(event) => onChange(event.target.value)}
          {...control}
        />
      )}
    </Frame>
  );
}

const linesOf = (text: string) => text.split("\n").flatMap((line) => line.trim() || []);

/** A list with one item on each line. Blank lines stay while the user types, but are not reported. */
export function LinesField({
  value = [],
  onChange,
  hint = "",
  ...rest
}: FieldProps<string[] | undefined> & { placeholder?: string }) {
  const [text, setText] = useState("");
  const change = (typed: string) => {
    setText(typed);
    onChange(typed.trim() ? linesOf(typed) : undefined);
  };
  const shown = linesOf(text).join("\n") === value.join("\n") ? text : value.join("\n");
  return <AreaField value={shown} hint={`${hint} One on each line.`.trim()} onChange={change} {...rest} />;
}

/** An empty field is `undefined`, which leaves the key out of JSON. */
export function NumberField({ value, onChange, ...rest }: FieldProps<number | undefined> & InputProps) {
  // The text is kept apart from the number, so that "0.0" survives on the way to "0.05".
  const [text, setText] = useState(String(value ?? ""));
  const change = (typed: string) => {
    setText(typed);
    onChange(typed === "" ? undefined : Number(typed));
  };
  const shown = text !== "" && Number(text) === value ? text : String(value ?? "");
  return <TextField type="number" step="any" value={shown} onChange={change} {...rest} />;
}

interface SelectProps extends FieldProps<string> {
  options: readonly string[];
  /** The words for the empty choice, if there is one. */
  blank?: string;
  required?: boolean;
}

export function SelectField({ value, onChange, options, blank, required, ...frame }: SelectProps) {
  const offered = new Set([...options, value].filter(Boolean));
  return (
    <Frame {...frame}>
      {(control) => (
        <select
          className="input"
          required={required}
          value={value}
          onChange={(event) => onChange(event.target.value)}
          {...control}
        >
          {blank && <option value="">{blank}</option>}
          {[...offered].map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      )}
    </Frame>
  );
}

export function CheckField({ value, onChange, ...frame }: FieldProps<boolean>) {
  return (
    <Frame inline {...frame}>
      {(control) => (
        <input
          type="checkbox"
          checked={value}
          onChange={(event) => onChange(event.target.checked)}
          {...control}
        />
      )}
    </Frame>
  );
}

/** Reports only text that parses. Other text makes its form invalid, so it cannot be lost by saving. */
export function JsonField({ value, onChange, ...frame }: FieldProps<unknown>) {
  const json = value === undefined ? "" : JSON.stringify(value, null, 2);
  const [typed, setTyped] = useState({ text: json, json, problem: "" });
  const { text, problem } = typed.json === json ? typed : { text: json, problem: "" };

  function change(next: string) {
    try {
      const parsed: unknown = next.trim() ? JSON.parse(next) : undefined;
      setTyped({ text: next, json: JSON.stringify(parsed, null, 2) ?? "", problem: "" });
      onChange(parsed);
    } catch (error) {
      setTyped({ text: next, json, problem: `This is not valid JSON: ${messageOf(error)}` });
      // The value stays, but its form learns that it holds an edit.
      onChange(value);
    }
  }

  return (
    <Frame {...frame} problem={problem}>
      {(control) => (
        <textarea
          className="input mono"
          spellCheck={false}
          value={text}
          onChange={(event) => change(event.target.value)}
          {...control}
        />
      )}
    </Frame>
  );
}
