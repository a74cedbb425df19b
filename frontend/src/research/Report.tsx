import { Download } from "lucide-react";
import { useMemo, useState } from "react";
import { save } from "../api/http";
import { CHECKED_MEANS, type Checked, type Citation } from "../log/research";
import { Citations } from "../markdown/CitedText";
import { Markdown } from "../markdown/Markdown";
import { Button } from "../ui/Button";
import { Notice } from "../ui/Notice";
import { asHtml, asMarkdown } from "./export";
import { SourceDialog } from "./SourceDialog";
import "./research.css";

export function Report({ text, checked: { citations, unverified } }: { text: string; checked: Checked }) {
  const [opened, open] = useState<Citation>();
  const context = useMemo(() => ({ all: citations, open }), [citations]);
  return (
    <section className="stack" aria-label="Report">
      {unverified.length > 0 && (
        <Notice tone="warning">
          This report cites or links to something that no checked source supports. Each place is marked
          “unverified”.
        </Notice>
      )}
      <Citations value={context}>
        <Markdown text={text} />
      </Citations>
      {citations.length > 0 && (
        <div className="row">
          <p className="meta grow">A citation opens its source’s checked quotes. {CHECKED_MEANS}</p>
          <Button icon={Download} onClick={() => save(new Blob([asMarkdown(text, citations)]), "report.md")}>
            Markdown
          </Button>
          <Button icon={Download} onClick={() => save(new Blob([asHtml(text, citations)]), "report.html")}>
            HTML
          </Button>
        </div>
      )}
      {opened && <SourceDialog quoted={opened} onClose={() => open(undefined)} />}
    </section>
  );
}
