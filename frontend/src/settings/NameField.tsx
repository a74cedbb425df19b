import { useState } from "react";
import { TextField } from "../ui/fields";

interface NameFieldProps {
  path: string;
  value?: string;
  /** The names of all entries in the list, this one's included. */
  taken: (string | undefined)[];
  placeholder: string;
  onChange: (name: string) => void;
}

/** Reports only a name that is free, as other settings refer to entries by name and follow each change. */
export function NameField({ path, value = "", taken, placeholder, onChange }: NameFieldProps) {
  const [unusable, setUnusable] = useState<string | null>(null);
  const problem = unusable ? "This name is already in use." : "";

  function change(name: string) {
    const usable = name !== "" && (name === value || !taken.includes(name));
    setUnusable(usable ? null : name);
    onChange(usable ? name : value);
  }

  return (
    <TextField
      path={path}
      label="Name"
      required
      placeholder={placeholder}
      problem={problem}
      value={unusable ?? value}
      onChange={change}
    />
  );
}
