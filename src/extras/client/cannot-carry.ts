export function cannotCarry(what: string): never {
  throw new TypeError(`cannot be sent: ${what}`);
}

export function wellFormed(text: string): string {
  return /\p{Surrogate}/u.test(text) ? cannotCarry("UTF-8 has no lone surrogates") : text;
}

/** A reader drops one byte-order mark, so text that starts with one needs another. */
export function bodyText(text: string): string {
  return wellFormed(text).replace(/^\ufeff/, "$&$&");
}
