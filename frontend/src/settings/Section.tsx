import { ChevronRight, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/Button";
import "./settings.css";

interface SectionProps {
  title: string;
  description?: string;
  action?: ReactNode;
  children: ReactNode;
}

export function Section({ title, description, action, children }: SectionProps) {
  return (
    <section className="settings-section" aria-label={title}>
      <div className="row">
        <div className="grow">
          <h3>{title}</h3>
          {description && <p className="meta">{description}</p>}
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

interface EntryProps {
  label: string;
  advanced: ReactNode;
  onRemove: () => void;
  children: ReactNode;
}

/** One provider or model. Its rarer fields are folded away. */
export function Entry({ label, advanced, onRemove, children }: EntryProps) {
  return (
    <fieldset className="card padded stack settings-entry" aria-label={label}>
      {children}
      <div className="settings-more">
        <details>
          <summary className="disclosure-toggle">
            <ChevronRight className="chevron" aria-hidden />
            More options
          </summary>
          <div className="stack">{advanced}</div>
        </details>
        <Button variant="quiet" icon={Trash2} aria-label={`Remove ${label}`} onClick={onRemove}>
          Remove
        </Button>
      </div>
    </fieldset>
  );
}
