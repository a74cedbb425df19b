import { GraduationCap } from "lucide-react";
import { useEffect } from "react";
import { FileList } from "../library/FileList";
import { useOpenFile } from "../library/useOpenFile";
import { LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { skills } from "./api";
import { SkillEditor } from "./SkillEditor";

export function SkillsPage() {
  const { data, error, reload } = useLoaded(skills.list);
  const { view, open, create, close } = useOpenFile(skills.open);

  // Whoever comes back to the window may have been editing the folder.
  useEffect(() => {
    addEventListener("focus", reload);
    return () => removeEventListener("focus", reload);
  }, [reload]);

  if (view.editing)
    return (
      <SkillEditor
        key={view.document?.version}
        document={view.document}
        onReopen={open}
        onClose={() => {
          close();
          reload();
        }}
      />
    );
  if (!data)
    return error ? <LoadFailure what="skills" message={error} retry={reload} /> : <Loading what="skills" />;
  return (
    <FileList
      noun="skill"
      intro="Instructions that an agent loads only when a task calls for them. The command agent uses them, as does any agent that you give the tool load_skill."
      folder={data.folder}
      rows={data.skills.map((skill) => ({ ...skill, title: skill.name, icon: GraduationCap }))}
      skipped={data.skipped}
      returnedFrom={view.returnedFrom}
      onOpen={open}
      onCreate={create}
    />
  );
}
