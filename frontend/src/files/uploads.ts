import { create } from "zustand";
import { ApiError } from "../api/http";
import { attach } from "../drafts/attachments";
import { draftKey } from "../drafts/drafts";
import { filesApi } from "./api";

export const useUploads = create<{ underWay: number }>(() => ({ underWay: 0 }));

/** Sends each file by itself, so that one that is refused costs none of the others. Then throws for those refused. */
export async function uploadFiles(
  sessionId: string,
  files: File[],
  onStored?: (path: string) => void,
  folder = "data",
) {
  const problems: string[] = [];
  useUploads.setState(({ underWay }) => ({ underWay: underWay + 1 }));
  for (const file of files) {
    try {
      for (const { path } of await filesApi.upload(sessionId, folder, file)) onStored?.(path);
    } catch (error) {
      problems.push(`${file.name} was not uploaded. ${await reasonFor(file, error)}`);
    }
  }
  useUploads.setState(({ underWay }) => ({ underWay: underWay - 1 }));
  if (problems.length > 0) throw new Error(problems.join("\n"));
}

export function uploadAndAttach(sessionId: string, tabId: string, files: File[]) {
  return uploadFiles(sessionId, files, (path) => attach(draftKey(sessionId, tabId), [path]));
}

/** A browser gives the same error for a folder, a server that is down and one that hangs up on a large file. */
async function reasonFor(file: File, error: unknown): Promise<string> {
  if (error instanceof ApiError) return error.message;
  try {
    await file.stream().getReader().read();
  } catch {
    return "It is a folder, or it cannot be read. Upload the files that are in it.";
  }
  return "The connection broke off. Check that Quarterdeck is running, and that the file is within its upload limit.";
}
