import { useState } from "react";
import { FormDialog } from "../ui/Dialog";
import { AreaField, CheckField } from "../ui/fields";
import { addServers, parseServers } from "./servers";

const EXAMPLE = `{
  "mcpServers": {
    "notes": { "command": "node", "args": ["/path/to/notes.js"] },
    "crm": { "url": "https://crm.example/mcp" }
  }
}`;

export function AddServers({ taken, onClose }: { taken: string[]; onClose: () => void }) {
  const [text, setText] = useState("");
  const [clashes, setClashes] = useState<string[]>([]);
  const [replace, setReplace] = useState(false);
  const named = new Intl.ListFormat("en").format(clashes);

  function edit(typed: string) {
    setText(typed);
    setClashes([]);
    setReplace(false);
  }

  async function add() {
    const entries = await parseServers(text);
    const found = Object.keys(entries).filter((name) => taken.includes(name));
    setClashes(found);
    if (found.length > 0 && !replace)
      throw new Error("A name is in use. Change it in the text, or choose to replace that server.");
    await addServers(entries);
  }

  return (
    <FormDialog
      wide
      title="Add MCP servers"
      description="Paste the JSON from a server's README or from another client. A command runs on this machine with your rights, outside the sandbox, so add only servers that you trust."
      verb="Add"
      onSubmit={add}
      onClose={onClose}
    >
      <div className="tools-paste">
        <AreaField
          label="Configuration"
          hint="Values in env and headers are masked once saved."
          placeholder={EXAMPLE}
          value={text}
          onChange={edit}
        />
      </div>
      {clashes.length > 0 && <CheckField label={`Replace ${named}`} value={replace} onChange={setReplace} />}
    </FormDialog>
  );
}
