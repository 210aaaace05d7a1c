/** A mistake in the user's input or set-up. Front ends print its message alone and exit 2. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

/** Compares by name, because the command and a config's own import may hold separate copies of the class. */
export function isUserError(error: unknown): error is UserError {
  return error instanceof Error && error.name === 'UserError';
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** The result, or the `UserError` that was thrown in its place. A fault of ours is still thrown. */
export function orUserError<Value>(compute: () => Value): Value | UserError {
  try {
    return compute();
  } catch (error) {
    if (isUserError(error)) return error;
    throw error;
  }
}

/** For callers to whom something that cannot be read is something that is not there. */
export function unlessUserError<Value>(compute: () => Value): Value | undefined {
  const result = orUserError(compute);
  return isUserError(result) ? undefined : result;
}
