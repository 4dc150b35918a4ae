/**
 * A programmer's mistake: a descriptor, a tag or an option that cannot work. It is never the
 * client's fault, so no handler turns it into a 400.
 *
 * @example
 * compile({ age: "qeury[a]" }); // DescriptorError: age: unknown word "qeury"; did you mean "query"?
 */
export class DescriptorError extends Error {
  override readonly name = "DescriptorError";
}

/** Throws a {@link DescriptorError}; usable where an expression is needed. */
export function throwDescriptorError(message: string): never {
  throw new DescriptorError(message);
}

/** A `DescriptorError` with `prefix` before its message. Any other error stays as it is. */
export function prefixed(prefix: string, error: unknown): unknown {
  return error instanceof DescriptorError ? new DescriptorError(prefix + error.message) : error;
}

/** Runs `work`, and puts `prefix` before the message of a `DescriptorError` that it throws. */
export function withErrorPrefix<Result>(prefix: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw prefixed(prefix, error);
  }
}
