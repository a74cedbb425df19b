/**
 * While something covers the page, the history gets one more entry with the same address, for Back to take off.
 * That entry never outlasts the cover: closing goes back from it, and going elsewhere replaces it.
 */

/** The extra entry and the one beneath it bear the same number. */
const marks = (): { cover?: number; beneath?: number } => history.state ?? {};

/** No event tells that the browser has dropped a step back. */
const LONGEST_RETURN_MS = 1000;

let standingOn = marks().cover;
/** Set while a step back of the page's own is under way, which would undo a visit made meanwhile. */
let returning: { timer: ReturnType<typeof setTimeout>; next?: string } | null = null;

export function visit(link: string) {
  if (returning) returning.next = link;
  else if (standingOn && link !== location.hash) {
    history.replaceState(null, "");
    location.replace(link);
  } else location.hash = link;
}

/** Adds the entry or takes it off, unless the history is already so. */
export function keepBackEntry(wanted: boolean) {
  if (returning || wanted === Boolean(marks().cover)) return;
  if (wanted) {
    standingOn = Date.now();
    history.replaceState({ beneath: standingOn }, "");
    history.pushState({ cover: standingOn }, "");
  } else {
    returning = { timer: setTimeout(endReturn, LONGEST_RETURN_MS) };
    history.back();
  }
}

function endReturn() {
  const { timer, next } = returning ?? {};
  clearTimeout(timer);
  returning = null;
  if (next) visit(next);
}

/** To be called at each `popstate`. `address` is that of what the page shows. Tells whether Back means "close". */
export function noteStep(address: string): boolean {
  const steppedOff = standingOn !== undefined && marks().beneath === standingOn;
  const byUser = !returning;
  standingOn = marks().cover;
  // The address may have been replaced under the cover, as when the open session is deleted from the drawer.
  if (steppedOff) history.replaceState(null, "", address);
  endReturn();
  return steppedOff && byUser;
}
