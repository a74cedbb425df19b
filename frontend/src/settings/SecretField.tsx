import { TextField } from "../ui/fields";

/** What the server sends in place of a saved secret. Sent back, it keeps that secret. */
export const MASK = "********";

interface SecretFieldProps {
  label: string;
  hint?: string;
  path?: string;
  placeholder?: string;
  value: string;
  onChange: (value: string) => void;
}

export function SecretField({ hint, ...field }: SecretFieldProps) {
  return (
    <TextField
      {...field}
      type="password"
      autoComplete="new-password"
      hint={field.value === MASK ? "A key is saved. Type a new one to replace it." : hint}
      onFocus={(event) => event.target.select()}
    />
  );
}
