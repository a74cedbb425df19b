import { FileWarning } from "lucide-react";
import { Fragment, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { api } from "../api/client";
import type { Settings, SettingsSection } from "../api/documents";
import { useLayout } from "../app/layout";
import { loadServer, useIsAdministrator, useServer } from "../app/server";
import { useUnsavedWork } from "../app/unsaved";
import { Button } from "../ui/Button";
import { FieldProblems, isWithin } from "../ui/fields";
import { Empty, LoadFailure, Loading } from "../ui/Notice";
import { useLoaded } from "../ui/useLoaded";
import { Finder } from "./Finder";
import type { Side } from "./merge";
import { GROUPS, partsOf } from "./parts";
import { SaveBar } from "./SaveBar";
import { useDraft } from "./useDraft";

const noSections = async () => ({ sections: [] as SettingsSection[] });

export function SettingsPanel() {
  const administrator = useIsAdministrator();
  const saved = useServer((server) => server.settings);
  const schemas = useLoaded(administrator ? api.settingsSections : noSections);
  // If the file breaks while the form is open, the form stays, and with it the edits.
  const [lastRead, setLastRead] = useState(saved);
  if (saved && saved !== lastRead) setLastRead(saved);
  // The file may have been edited since the page loaded, or while another window was in front.
  useEffect(() => {
    void loadServer();
    addEventListener("focus", loadServer);
    return () => removeEventListener("focus", loadServer);
  }, []);

  if (!administrator) return <SettingsForm saved={saved ?? {}} schemas={[]} />;
  if (!lastRead) {
    return (
      <Empty
        icon={FileWarning}
        title="settings.json cannot be read"
        action={<Button onClick={loadServer}>Check again</Button>}
      >
        Correct the file in an editor. It is left untouched until then.
      </Empty>
    );
  }
  if (schemas.data) return <SettingsForm saved={lastRead} schemas={schemas.data.sections} />;
  if (schemas.error)
    return <LoadFailure what="the settings" message={schemas.error} retry={schemas.reload} />;
  return <Loading what="the settings" />;
}

function SettingsForm({ saved, schemas }: { saved: Settings; schemas: SettingsSection[] }) {
  const draft = useDraft(saved);
  const administrator = useIsAdministrator();
  const body = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState("");
  useUnsavedWork(draft.dirty, "the settings");
  const sought = useLayout((layout) => layout.soughtSetting);
  useEffect(() => {
    if (sought === null) return;
    setQuery(sought);
    useLayout.setState({ soughtSetting: null });
  }, [sought]);

  function reveal(field: HTMLElement) {
    flushSync(() => setQuery(""));
    field.closest("details")?.setAttribute("open", "");
    field.focus({ preventScroll: true });
    field.scrollIntoView({ block: "center" });
  }

  async function save(winner?: Side) {
    const fields = () => [...(body.current?.querySelectorAll<HTMLInputElement>("[data-path]") ?? [])];
    // Text that is no value yet, such as broken JSON, is not in the draft and would be lost.
    const unfinished = fields().find(({ validity }) => !validity.valid);
    if (unfinished) {
      reveal(unfinished);
      unfinished.reportValidity();
      return;
    }
    const problems = await draft.save(winner);
    const refused = fields().find(({ dataset }) =>
      problems.some(({ key }) => isWithin(key, dataset.path ?? "")),
    );
    if (refused) reveal(refused);
  }

  const parts = partsOf({ settings: draft.settings, onChange: draft.edit }, saved, schemas);
  const groups = GROUPS.map((name) => ({
    name,
    content: parts
      .filter(({ group }) => group === name)
      .map(({ id, drafted, content }) =>
        drafted ? (
          // Forms cannot nest, and a section that saves by itself may hold one. So each of the others is its own.
          <form
            key={`${id} ${draft.generation}`}
            noValidate
            onSubmit={(event) => {
              event.preventDefault();
              if (event.target === event.currentTarget) void save();
            }}
          >
            {content}
            <button type="submit" hidden />
          </form>
        ) : (
          <Fragment key={id}>{content}</Fragment>
        ),
      ),
  })).filter(({ content }) => content.length > 0);

  function discard() {
    setQuery("");
    draft.discard();
  }

  return (
    <FieldProblems value={{ problems: draft.problems, submitted: draft.submitted }}>
      <div className="pane">
        <Finder groups={groups} body={body} query={query} onQuery={setQuery} />
        {administrator && (
          <SaveBar dirty={draft.dirty} outcome={draft.outcome} onSave={save} onDiscard={discard} />
        )}
      </div>
    </FieldProblems>
  );
}
