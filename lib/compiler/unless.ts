/** Gives the result of `action`, or undefined if it throws a `Failure`. */
export function unless<Result>(
  Failure: abstract new (...args: never[]) => Error,
  action: () => Result,
): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
