import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { uploadFiles } from "../files/uploads";
import { draftKey } from "./drafts";

const NONE: string[] = [];

/** The paths of the files that go with each draft's message. */
const useAttached = create<Record<string, string[] | undefined>>()(
  persist(() => ({}), { name: "quarterdeck.attachments", storage: createJSONStorage(() => sessionStorage) }),
);

export const useAttachments = (key: string) => useAttached((attached) => attached[key] ?? NONE);

export const attachedTo = (key: string) => useAttached.getState()[key] ?? NONE;

export function attach(key: string, paths: string[]) {
  useAttached.setState((attached) => ({ [key]: [...new Set([...(attached[key] ?? NONE), ...paths])] }));
}

export function detach(key: string, paths: string[]) {
  useAttached.setState((attached) => ({ [key]: attached[key]?.filter((path) => !paths.includes(path)) }));
}

/** Takes a deleted file off every draft of its session. */
export function detachEverywhere(sessionId: string, path: string) {
  for (const key of Object.keys(useAttached.getState())) {
    if (key.startsWith(draftKey(sessionId, ""))) detach(key, [path]);
  }
}

export function uploadAndAttach(sessionId: string, tabId: string, files: File[]) {
  return uploadFiles(sessionId, files, (path) => attach(draftKey(sessionId, tabId), [path]));
}
