import { ArrowUp, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../ui/Button";
import { useKeyedList } from "../ui/useKeyedList";

interface ListFieldProps {
  label: string;
  hint?: string;
  value: unknown[];
  onChange: (value: unknown[]) => void;
  children: (item: unknown, replace: (item: unknown) => void, position: number) => ReactNode;
}

/** An ordered list of entries, each with fields of its own. */
export function ListField({ label, hint, value, onChange, children }: ListFieldProps) {
  const list = useKeyedList(value, onChange);
  return (
    <>
      <div className="row">
        <div className="grow">
          <h4>{label}</h4>
          {hint && <p className="meta">{hint}</p>}
        </div>
        <Button icon={Plus} aria-label={`Add to ${label}`} onClick={() => list.add({})}>
          Add
        </Button>
      </div>
      {list.entries.map(({ key, item, replace, remove, moveUp }, position) => {
        const name = `Entry ${position + 1}`;
        return (
          <fieldset key={key} className="card padded stack settings-group" aria-label={name}>
            <div className="row">
              <span className="meta grow">{name}</span>
              {position > 0 && <IconButton icon={ArrowUp} label={`Move ${name} up`} onClick={moveUp} />}
              <IconButton icon={Trash2} label={`Remove ${name}`} onClick={remove} />
            </div>
            {children(item, replace, position)}
          </fieldset>
        );
      })}
    </>
  );
}
