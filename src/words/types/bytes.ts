import { parseBase64 } from "../../wire/binary.ts";
import type { ScalarType } from "./scalar-type.ts";

export function bytesType(length?: number): ScalarType {
  const accept = (value: unknown): Uint8Array | undefined =>
    value instanceof Uint8Array && (!length || value.length === length) ? value : undefined;
  return {
    kind: "bytes",
    expected: length ? `${length} bytes in base64` : "base64",
    parse: (text) => accept(parseBase64(text)),
    accept,
    zero: "A".repeat(Math.ceil(((length ?? 0) * 4) / 3)),
  };
}
