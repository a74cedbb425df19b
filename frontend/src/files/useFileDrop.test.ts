import { fireEvent, renderHook } from "@testing-library/react";
import { expect, test, vi } from "vitest";
import { useFileDrop } from "./useFileDrop";

test("a drop that a dialog takes ends the hovering, and uploads nothing", () => {
  const onDrop = vi.fn();
  const { result } = renderHook(() => useFileDrop(onDrop));
  const dialog = document.body.appendChild(document.createElement("div"));
  dialog.addEventListener("drop", (event) => event.stopPropagation());
  const dataTransfer = { types: ["Files"], files: [new File([], "export.json")] };

  fireEvent.dragEnter(dialog, { dataTransfer });
  expect(result.current).toBe(true);
  fireEvent.drop(dialog, { dataTransfer });
  expect(result.current).toBe(false);
  expect(onDrop).not.toHaveBeenCalled();
});
