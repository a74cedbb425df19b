const USER = "quarterdeck.user";
/** The stored values that say nothing of a user's work. */
const OF_THE_BROWSER = ["quarterdeck.sendKey"];

/** Whose drafts this browser holds. Signing out leaves nobody's. */
export const lastUser = () => stored((storage) => storage.getItem(USER));

export const rememberUser = (id: string) => stored((storage) => storage.setItem(USER, id));

export const forgetUser = () =>
  stored((storage) => {
    for (const key of Object.keys(storage))
      if (key.startsWith("quarterdeck.") && !OF_THE_BROWSER.includes(key)) storage.removeItem(key);
  });

function stored<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(localStorage);
  } catch {
    // The browser forbids storage, so it holds nothing.
    return null;
  }
}
