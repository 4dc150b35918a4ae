/** `what` follows "… cannot be sent: ". */
export function cannotCarry(what: string): never {
  throw new TypeError(what);
}

/** Puts a field's name before what goes wrong with its value. */
export function labelling<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new TypeError(`${label} cannot be sent: ${(error as Error).message}`, { cause: error });
  }
}

export function wellFormed(text: string): string {
  return /\p{Surrogate}/u.test(text) ? cannotCarry("UTF-8 has no lone surrogates") : text;
}

/** A reader drops one byte-order mark, so text that starts with one needs another. */
export function bodyText(text: string): string {
  return wellFormed(text).replace(/^\ufeff/, "$&$&");
}
