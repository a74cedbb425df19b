import { useState } from "react";
import { Button } from "../ui/Button";
import { AreaField } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { useAction } from "../ui/useAction";

const EXAMPLES = [
  "Simulate 10,000 rolls of two dice and plot the totals",
  "Research how tidal power stations work, with sources",
  "Tell me which agents you have, and what each is good for",
];

export function TaskStep({ onSend }: { onSend: (message: string) => Promise<unknown> }) {
  const [task, setTask] = useState("");
  const start = useAction(() => onSend(task));
  return (
    <form className="stack" onSubmit={start.submit}>
      <AreaField
        label="Your first task"
        placeholder="Write one, or pick an example"
        value={task}
        onChange={setTask}
      />
      <ul className="card rows model-list" aria-label="Examples">
        {EXAMPLES.map((example) => (
          <li key={example}>
            <button type="button" onClick={() => setTask(example)}>
              {example}
            </button>
          </li>
        ))}
      </ul>
      {start.error && <Notice tone="error">{start.error}</Notice>}
      <div className="actions">
        <Button type="submit" variant="primary" disabled={!task.trim() || start.busy}>
          Start
        </Button>
      </div>
    </form>
  );
}
