import { type ReactNode, Suspense } from "react";
import type { Settings, SettingsSection } from "../api/documents";
import type { SettingsEditor, SettingsGroup } from "../app/contributions";
import { features } from "../app/features";
import { isAdministrator, isMultiUser } from "../app/server";
import { SandboxNotice } from "../kernel/SandboxNotice";
import { ErrorBoundary } from "../ui/ErrorBoundary";
import { Assignments } from "./Assignments";
import { withModels, withProviders } from "./edits";
import { Models } from "./Models";
import { OtherSections } from "./OtherSections";
import { Providers } from "./Providers";
import { SchemaSection } from "./SchemaSection";
import { Section } from "./Section";

export const GROUPS: SettingsGroup[] = ["Models", "Agents", "Access", "Appearance", "This browser", "Other"];

/** One section of the panel. */
export interface Part {
  id: string;
  group: SettingsGroup;
  /** Whether Save is what saves it. */
  drafted: boolean;
  /** Whether a user who is no administrator has it too. */
  personal?: boolean;
  content: ReactNode;
}

export function partsOf(editor: SettingsEditor, saved: Settings, schemas: SettingsSection[]): Part[] {
  const { settings, onChange } = editor;
  const contributed = features
    .flatMap((feature) => feature.settings ?? [])
    .filter(({ multiUser }) => !multiUser || isMultiUser());
  const withOwnForm = [
    "providers",
    "models",
    "assignments",
    ...contributed.flatMap(({ keys }) => keys ?? []),
  ];
  const drafted = (id: string, group: SettingsGroup, content: ReactNode) => ({
    id,
    group,
    content,
    drafted: true,
  });
  const parts: Part[] = [
    drafted(
      "providers",
      "Models",
      <Providers
        providers={settings.providers ?? []}
        saved={saved.providers ?? []}
        onChange={(providers) => onChange(withProviders(settings, providers))}
      />,
    ),
    drafted(
      "models",
      "Models",
      <>
        <Models settings={settings} onChange={(models) => onChange(withModels(settings, models))} />
        <Assignments settings={settings} onChange={(assignments) => onChange({ ...settings, assignments })} />
      </>,
    ),
    ...schemas
      .filter(({ key }) => !withOwnForm.includes(key))
      .map((section) =>
        drafted(
          `schema ${section.key}`,
          "Agents",
          <SchemaSection
            section={section}
            value={settings[section.key]}
            onChange={(value) => onChange({ ...settings, [section.key]: value })}
          >
            {section.key === "sandbox" && <SandboxNotice />}
          </SchemaSection>,
        ),
      ),
    ...contributed.map(({ title, description, group, keys, personal, Content }) => ({
      id: `feature ${title}`,
      group,
      drafted: keys !== undefined,
      personal,
      content: (
        <Section title={title} description={description}>
          <Contained>
            <Content {...editor} />
          </Contained>
        </Section>
      ),
    })),
    ...(features.some(({ Preferences }) => Preferences)
      ? [
          {
            id: "preferences",
            group: "This browser" as const,
            drafted: false,
            personal: true,
            content: <BrowserPreferences />,
          },
        ]
      : []),
    drafted(
      "other",
      "Other",
      <OtherSections {...editor} claimed={[...withOwnForm, ...schemas.map(({ key }) => key)]} />,
    ),
  ];
  return parts.filter(({ personal }) => personal || isAdministrator());
}

function BrowserPreferences() {
  return (
    <Section title="Preferences" description="They apply at once, and stay in this browser.">
      {Object.entries(features).map(
        ([name, { Preferences }]) =>
          Preferences && (
            <Contained key={name}>
              <Preferences />
            </Contained>
          ),
      )}
    </Section>
  );
}

/** A feature's section that is slow or fails must not take the unsaved form down with it. */
function Contained({ children }: { children: ReactNode }) {
  return (
    <ErrorBoundary what="these settings">
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}
