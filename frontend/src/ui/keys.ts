import type { KeyboardEvent } from "react";

const IME_KEY_CODE = 229;

/** Whether the key belongs to an input method. Safari ends the composition first, and leaves only the key code. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.nativeEvent.isComposing || event.keyCode === IME_KEY_CODE;
}

/** Makes Enter submit a textarea's form, except with Shift or when it confirms an input method's text. */
export function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

/** For text of many lines, such as code: Ctrl+Enter or Cmd+Enter submits. */
export function submitOnControlEnter(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (event.ctrlKey || event.metaKey) submitOnEnter(event);
}
