/** Throws the reason why a value cannot be sent. `withFieldName` adds the name of its field. */
export function throwCannotSend(reason: string): never {
  throw new TypeError(reason);
}

/** Puts a field's name before the message of any error that `work` throws. */
export function withFieldName<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new TypeError(`${label} cannot be sent: ${(error as Error).message}`, { cause: error });
  }
}

export function wellFormed(text: string): string {
  return /\p{Surrogate}/u.test(text)
    ? throwCannotSend("it holds a lone surrogate, which UTF-8 cannot encode")
    : text;
}

/** A reader drops one byte-order mark, so text that starts with one needs another. */
export function bodyText(text: string): string {
  return wellFormed(text).replace(/^\ufeff/, "$&$&");
}
