import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import type { TypeRow } from "../../model/rows.ts";
import { parseBase64 } from "../../wire/binary.ts";

const weigh = (): number => HEAP_BYTES.BYTE_ARRAY;

export function bytesType(length?: number): TypeRow {
  const accept = (value: unknown): Uint8Array | undefined =>
    value instanceof Uint8Array && (!length || value.length === length) ? value : undefined;
  return {
    kind: "bytes",
    expected: length ? `${length} bytes in base64` : "base64",
    parse: (text, _, spaceMayBePlus) => accept(parseBase64(text, spaceMayBePlus)),
    accept,
    zero: "A".repeat(Math.ceil(((length ?? 0) * 4) / 3)),
    weigh,
  };
}

function parseHex(text: string): Uint8Array | undefined {
  const digits = text.trim();
  if (digits.length % 2 || /[^\da-f]/i.test(digits) || (text && !digits)) return undefined;
  return new Uint8Array(digits.length / 2).map((_, index) =>
    Number.parseInt(digits.slice(index * 2, index * 2 + 2), 16),
  );
}

function printHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2).map((_, index) => {
    const byte = bytes[index >> 1] as number;
    return "0123456789abcdef".charCodeAt(index % 2 ? byte & 15 : byte >> 4);
  });
  return new TextDecoder().decode(digits);
}

export const hexType: TypeRow = {
  ...bytesType(),
  expected: "pairs of hex digits",
  parse: parseHex,
  print: printHex,
};
