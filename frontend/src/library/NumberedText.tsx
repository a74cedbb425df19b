interface NumberedTextProps {
  text: string;
  marked?: number;
  onChange: (text: string) => void;
}

/** Lines do not wrap, so that they stay beside the numbers that messages name. */
export function NumberedText({ text, marked, onChange }: NumberedTextProps) {
  const numbers = text.split("\n").map((_, index) => index + 1);
  return (
    <div className="numbered-text">
      <div aria-hidden>
        {numbers.map((number) => (
          <div key={number} className={number === marked ? "field-problem" : undefined}>
            {number}
          </div>
        ))}
      </div>
      <textarea
        className="input mono"
        aria-label="The file's text"
        wrap="off"
        spellCheck={false}
        rows={Math.max(numbers.length + 1, 12)}
        value={text}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}
