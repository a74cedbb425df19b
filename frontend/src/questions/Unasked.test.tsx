import { act, cleanup, fireEvent, render, screen } from "@testing-library/react";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { api } from "../api/client";
import { Permissions } from "./Permissions";
import { Unasked } from "./Unasked";

beforeEach(() => {
  const granted = { session_name: null, created_at: "2026-01-01T00:00:00Z" };
  let permissions = [
    { ...granted, id: "code", tool: "execute_code", session_id: "here" },
    { ...granted, id: "plans", tool: "update_plan", session_id: null },
  ];
  vi.spyOn(api, "permissions").mockImplementation(async () => ({ permissions }));
  vi.spyOn(api, "revoke").mockImplementation(async (revoked) => {
    permissions = permissions.filter(({ id }) => id !== revoked);
  });
});
afterEach(cleanup);

const notice = () => screen.queryByRole("status")?.firstElementChild?.nextElementSibling?.textContent;

it.each([
  ["full", "here", "Code runs without asking: you allowed it for this session."],
  ["full", "elsewhere", undefined],
  ["full", undefined, undefined],
  ["plan_only", undefined, "Plans go ahead without asking: you allowed it for every session."],
  ["on_error", "here", undefined],
] as const)("the mode %s in the session %s has the notice %j", async (mode, sessionId, expected) => {
  await act(async () => render(<Unasked mode={mode} sessionId={sessionId} />));
  expect(notice()).toBe(expected);
});

it("goes when Settings revokes the permission", async () => {
  await act(async () => render([<Permissions key="list" />, <Unasked key="notice" mode="plan_only" />]));
  expect(notice()).toContain("Plans");
  const row = screen.getByText("update_plan").closest("li");
  await act(async () => fireEvent.click(row?.querySelector("button") as Element));
  expect(notice()).toBeUndefined();
  expect(screen.getByRole("list").textContent).toMatch(/^execute_code[^_]*$/);
});
