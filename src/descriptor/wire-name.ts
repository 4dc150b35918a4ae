import type { NamedField } from "../model/field.ts";
import { splitPath } from "../wire/key-syntax.ts";

const ESCAPED_DOT = "\\.";

/** A name on the wire, and its segments. */
export interface ParsedName extends Omit<NamedField, "field"> {
  readonly wire: string;
}

/** Parses the name in `from[…]` or in a source's brackets, where `\.` is a dot inside a segment. */
export function parseWireName(written: string): ParsedName {
  const wire = written.replaceAll(ESCAPED_DOT, ".");
  if (wire === written) return { wire, path: splitPath(wire), formPath: undefined };
  // No tag has a NUL, so one can stand for the dot while the name is split.
  const segments = splitPath(written.replaceAll(ESCAPED_DOT, "\0"));
  const path = segments.map((segment) => segment.replaceAll("\0", "."));
  return { wire, path, formPath: splitPath(wire) };
}
