import { unescaped } from "../ui/format";

export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** The top of the folder is the empty path. */
export const parentOf = (path: string) => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export const within = (folder: string, name: string) => (folder ? `${folder}/${name}` : name);

export const ancestorsOf = (path: string): string[] =>
  parentOf(path) ? [...ancestorsOf(parentOf(path)), parentOf(path)] : [];

/** Where code in a sandbox sees the top of the folder. */
const SANDBOX_TOP = /^\/session\//;
const NO_FILE = /^([a-z][a-z\d+.-]*:|\/|www\.)/i;

/** The path that a link in a text in `folder` names, or null if it leads anywhere but into the session's folder. */
export function linkedPath(folder: string, target: string): string | null {
  const relative = target.replace(SANDBOX_TOP, "").replace(/[?#].*/s, "");
  if (!relative || NO_FILE.test(relative)) return null;
  const names = folder && !SANDBOX_TOP.test(target) ? folder.split("/") : [];
  for (const name of unescaped(relative).split(/[/\\]/)) {
    if (name === "..") {
      if (names.pop() === undefined) return null;
    } else if (name && name !== ".") names.push(name);
  }
  return names.join("/") || null;
}
