import { useState } from "react";
import { TextField } from "../ui/fields";

export function NewPasswordFields({ value, onChange }: { value: string; onChange: (value: string) => void }) {
  const [repeated, setRepeated] = useState("");
  const shared = { type: "password", autoComplete: "new-password", required: true };
  return (
    <>
      <TextField
        label="New password"
        hint="At least 8 characters."
        minLength={8}
        value={value}
        onChange={onChange}
        {...shared}
      />
      <TextField
        label="Repeat it"
        problem={repeated && repeated !== value ? "The two differ." : ""}
        value={repeated}
        onChange={setRepeated}
        {...shared}
      />
    </>
  );
}
