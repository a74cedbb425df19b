const ON_APPLE = /Mac|iPhone|iPad/.test(navigator.platform);

type Press = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** On a Mac, Mod is Command, and Alt is Control because Option types letters there. */
export function matches(shortcut: string, press: Press, onApple = ON_APPLE): boolean {
  const parts = shortcut.split("+");
  const key = parts.at(-1)?.toLowerCase() ?? "";
  const [mod, alt, other] = onApple
    ? [press.metaKey, press.ctrlKey, press.altKey]
    : [press.ctrlKey, press.altKey, press.metaKey];
  // Some layouts need Shift for a sign such as the slash.
  const shiftFits = press.shiftKey === parts.includes("Shift") || (press.shiftKey && !/\w/.test(key));
  // A layout without Latin letters is matched by the key's place.
  const pressed = /^[ -~]+$/.test(press.key) ? press.key : press.code.replace(/^Key/, "");
  return (
    mod === parts.includes("Mod") &&
    alt === parts.includes("Alt") &&
    !other &&
    shiftFits &&
    pressed.toLowerCase() === key
  );
}

const NAMES: Record<string, string> = ON_APPLE ? { Mod: "⌘", Alt: "⌃", Shift: "⇧" } : { Mod: "Ctrl" };

/** The keys of a shortcut as this keyboard names them. */
export function keysOf(shortcut: string): string[] {
  return shortcut.split("+").map((part) => NAMES[part] ?? part);
}
