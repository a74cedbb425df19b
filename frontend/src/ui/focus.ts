/** What has the focus. A menu's item stands for the menu's button, as the item is about to go. */
export function focusHolder(): Element | null {
  const menuButton = document.activeElement?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return menuButton ? document.getElementById(menuButton) : document.activeElement;
}

function hasFocus(): boolean {
  const holder = document.activeElement;
  return holder !== null && holder !== document.body && !holder.closest("[inert], [hidden]");
}

/** After something has closed, gives the focus back to what opened it, unless it has found another place. */
export function returnFocus(opener: Element | null) {
  if (!hasFocus() && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  if (!hasFocus()) focusStage();
}

/** On a touch screen, focus in the message box would raise the keyboard over the page. */
export const typesWithKeys = () => matchMedia("(hover: hover)").matches;

function focusStage() {
  if (typesWithKeys()) focusComposer();
  if (!hasFocus()) document.querySelector("main")?.focus();
}

export function focusComposer() {
  document.querySelector<HTMLElement>(".composer[data-active] textarea")?.focus();
}
