export const baseName = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** The top of the folder is the empty path. */
export const parentOf = (path: string) => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export const within = (folder: string, name: string) => (folder ? `${folder}/${name}` : name);

export const ancestorsOf = (path: string): string[] =>
  parentOf(path) ? [...ancestorsOf(parentOf(path)), parentOf(path)] : [];
