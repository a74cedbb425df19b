import { useSendKey } from "../app/sendKey";
import { SelectField } from "../ui/fields";
import { keysOf } from "../ui/shortcuts";

const WITH_MOD = keysOf("Mod+Enter").join("+");

export function SendKeyField() {
  const byEnter = useSendKey(({ key }) => key === "Enter");
  return (
    <SelectField
      label="Send key"
      hint={`${byEnter ? "Shift+Enter" : "Enter"} starts a new line.`}
      options={["Enter", WITH_MOD]}
      value={byEnter ? "Enter" : WITH_MOD}
      onChange={(chosen) => useSendKey.setState({ key: chosen === "Enter" ? "Enter" : "Mod+Enter" })}
    />
  );
}
