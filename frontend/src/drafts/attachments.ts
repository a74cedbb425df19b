import { draftKey } from "./drafts";
import { unsentStore } from "./unsent";

const NONE: string[] = [];

/** The paths of the files that go with each draft's message. */
const [useAttached, keep] = unsentStore<string[]>("quarterdeck.attached");

export const useAttachments = (key: string) => useAttached((attached) => attached[key] ?? NONE);

export const attachedTo = (key: string) => useAttached.getState()[key] ?? NONE;

export function attach(key: string, paths: string[]) {
  keep(key, [...new Set([...attachedTo(key), ...paths])]);
}

export function detach(key: string, paths: string[]) {
  const left = attachedTo(key).filter((path) => !paths.includes(path));
  keep(key, left.length > 0 ? left : undefined);
}

/** Takes a file or folder that is gone off every draft of its session. */
export function detachEverywhere(sessionId: string, path: string) {
  for (const key of Object.keys(useAttached.getState())) {
    const gone = attachedTo(key).filter((file) => file === path || file.startsWith(`${path}/`));
    if (key.startsWith(draftKey(sessionId, ""))) detach(key, gone);
  }
}
