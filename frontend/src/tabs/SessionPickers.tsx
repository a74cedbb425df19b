import { Cpu, IdCard, ShieldCheck } from "lucide-react";
import { profileChoices, useProfiles } from "../app/profiles";
import { useServer } from "../app/server";
import { MODES, modelChoices, type SessionChoices } from "../sessions/choices";
import { Picker } from "../ui/Menu";

interface SessionPickersProps {
  choices: SessionChoices;
  onChange: (change: SessionChoices) => void;
}

export function SessionPickers({
  choices: { hitl_mode = "none", model = "", profile },
  onChange,
}: SessionPickersProps) {
  const settings = useServer((server) => server.settings);
  const severalModels = (settings?.models?.length ?? 0) > 1;
  const profiles = useProfiles((state) => state.profiles);
  return (
    <>
      {profiles.length > 0 && (
        <Picker
          label="Profile of this session"
          icon={IdCard}
          choices={profileChoices(profiles)}
          value={profiles.find(({ id }) => id === profile)?.id ?? ""}
          onChange={(id) => onChange({ profile: id })}
        />
      )}
      <Picker
        label="Approvals in this session"
        icon={ShieldCheck}
        choices={MODES}
        value={hitl_mode}
        onChange={(mode) => onChange({ hitl_mode: mode })}
      />
      {(severalModels || model) && (
        <Picker
          label="Model of this session"
          icon={Cpu}
          choices={modelChoices(settings)}
          value={model}
          onChange={(name) => onChange({ model: name })}
        />
      )}
    </>
  );
}
