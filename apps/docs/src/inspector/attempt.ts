/** What an action gave, or the text of what it threw. */
export type Attempt<T> = { value: T; failure?: undefined } | { value?: undefined; failure: string };

/** Runs `action` on a user's input, for which an error is an answer like any other. */
export function attempt<T>(action: () => T): Attempt<T> {
  try {
    return { value: action() };
  } catch (error) {
    return { failure: String(error) };
  }
}
