import { act, cleanup, fireEvent, render, screen } from "@testing-library/react";
import { afterEach, describe, expect, it, vi } from "vitest";
import { api } from "../api/client";
import type { Review } from "../api/generated";
import { useSendKey } from "../app/sendKey";
import { ApprovalForm } from "../approvals/ApprovalForm";
import { AnswerForm } from "./AnswerForm";

afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const review: Review = { kind: "tool", title: "Send it?", subject: "", error: null, always_ask: false };

describe.each([
  ["Your answer", <AnswerForm key="" token="t" />, { answer: "Later" }],
  [
    "Feedback",
    <ApprovalForm key="" token="t" review={review} permission={null} brief />,
    { action: "feedback", message: "Later" },
  ],
])("the box %j", (label, form, response) => {
  it.each([
    ["Enter", { shiftKey: true }, {}],
    ["Mod+Enter", {}, { ctrlKey: true }],
  ] as const)("is sent by the send key %s alone", async (key, newLine, send) => {
    const respond = vi.spyOn(api, "respond").mockResolvedValue();
    useSendKey.setState({ key });
    render(form);
    const box = screen.getByLabelText(label);
    fireEvent.change(box, { target: { value: "Later" } });
    await act(async () => fireEvent.keyDown(box, { key: "Enter", ...newLine }));
    expect(respond).not.toHaveBeenCalled();
    await act(async () => fireEvent.keyDown(box, { key: "Enter", ...send }));
    expect(respond).toHaveBeenCalledExactlyOnceWith("t", response);
  });
});
