/** A name as a file or folder can have it: `Code Reviewer` gives `code-reviewer` with a hyphen. */
export function slug(name: string, separator: string): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? []).join(separator);
}
