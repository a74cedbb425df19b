import type { ReactNode, SyntheticEvent } from "react";
import { unescaped } from "../ui/format";
import { announce } from "../ui/Toasts";

/** Leads to a heading of its own text. It has no `href`, since the fragment of the page's address names the session. */
export function SectionLink({ fragment, children }: { fragment: string; children: ReactNode }) {
  function follow({ currentTarget }: SyntheticEvent) {
    // A notebook's cells are one document.
    const text = currentTarget.closest<HTMLElement>("[data-document]") ?? currentTarget.closest(".prose");
    const name = unescaped(fragment);
    const section = text && findSection(text, name);
    if (!section) return announce(`This text has no section “${name}”.`);
    section.scrollIntoView({ block: "start" });
    section.tabIndex = -1;
    section.focus({ preventScroll: true });
  }
  return (
    // biome-ignore lint/a11y/useSemanticElements: a real link would open the home page in a new tab
    <span
      role="link"
      tabIndex={0}
      onClick={follow}
      onKeyDown={(event) => event.key === "Enter" && follow(event)}
    >
      {children}
    </span>
  );
}

/** As GitHub names a heading. Jupyter's names, which keep case and punctuation, come to the same. */
const slugOf = (text: string) =>
  text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
    .replace(/\s/g, "-");

/** Writers differ in the hyphens that they leave for punctuation and emoji. */
const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function findSection(text: HTMLElement, name: string): HTMLElement | undefined {
  const all = (selector: string) => [...text.querySelectorAll<HTMLElement>(selector)];
  const headings = all("h1, h2, h3, h4, h5, h6");
  const named = (slug: string) => headings.filter((heading) => slugOf(heading.textContent) === slug);
  // The second "Notes" is "notes-1".
  const [, repeated = "", position] = /^(.*)-(\d+)$/.exec(slugOf(name)) ?? [];
  if (!name) return text;
  return (
    all("[data-anchor]").find((anchor) => anchor.dataset.anchor === name) ??
    named(slugOf(name))[0] ??
    named(repeated)[Number(position)] ??
    headings.find((heading) => lettersOf(heading.textContent) === lettersOf(name)) ??
    (name.toLowerCase() === "top" ? text : undefined)
  );
}
