/** What requests need to know of the sign-in. The `access` folder fills it in. */
export const credential = {
  csrfToken: null as string | null,
  /** Called when the server turns a request away, as it does once a sign-in has ended. */
  onRefused: () => {},
};

/** The headers that a change must carry beside the cookie. */
export const csrfHeaders = (): Record<string, string> =>
  credential.csrfToken ? { "X-CSRF-Token": credential.csrfToken } : {};
