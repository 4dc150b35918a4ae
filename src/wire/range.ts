import { splitHeader } from "./header-text.ts";

/** The positions of the first and the last byte, from 0. */
export interface ByteRange {
  readonly first: number;
  readonly last: number;
}

/**
 * What a Range header asks of `size` bytes. It gives `undefined` where the whole is to be sent: for
 * another unit, an invalid header or several ranges.
 */
export function parseRange(header: string, size: number): ByteRange | "unsatisfiable" | undefined {
  const [only = "", another] = splitHeader(/^bytes=(.*)/i.exec(header)?.[1] ?? "").filter(Boolean);
  const [, from, to] = (!another && /^(\d*)-(\d*)$/.exec(only)) || [];
  if (from) {
    // A number too long to be exact is beyond any size, which is all that matters.
    const [first, last] = [Number(from), to ? Number(to) : Number.POSITIVE_INFINITY];
    if (last < first) return undefined;
    return first < size ? { first, last: Math.min(last, size - 1) } : "unsatisfiable";
  }
  if (!to) return undefined;
  const suffixLength = Number(to);
  if (suffixLength === 0) return "unsatisfiable";
  // The end of an empty file is a valid request, but Content-Range cannot name no bytes.
  return size ? { first: Math.max(0, size - suffixLength), last: size - 1 } : undefined;
}
