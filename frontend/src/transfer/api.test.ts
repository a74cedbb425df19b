import { afterEach, expect, test, vi } from "vitest";
import { credential } from "../api/credential";
import { importSession } from "./api";

function importAnswered(status: number) {
  vi.spyOn(XMLHttpRequest.prototype, "status", "get").mockReturnValue(status);
  vi.spyOn(XMLHttpRequest.prototype, "send").mockImplementation(function (this: XMLHttpRequest) {
    this.dispatchEvent(new ProgressEvent("load"));
  });
  return importSession(new File([], "export.json"), () => {}, new AbortController().signal);
}

afterEach(() => vi.restoreAllMocks());

test("a refused import names a proxy's limit, and notices the end of a sign-in", async () => {
  const onRefused = vi.spyOn(credential, "onRefused");
  await expect(importAnswered(413)).rejects.toThrow("client_max_body_size");
  expect(onRefused).not.toHaveBeenCalled();
  await expect(importAnswered(401)).rejects.toThrow("401");
  expect(onRefused).toHaveBeenCalled();
});
