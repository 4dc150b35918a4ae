import { toBase64 } from "./binary.ts";

function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  // A Buffer's own toJSON has already run on `value`.
  const original = this[key];
  if (original instanceof Uint8Array) return toBase64(original);
  if (value instanceof ArrayBuffer) return toBase64(new Uint8Array(value));
  if (value instanceof Set) return [...value];
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([name, item]) => [name?.toJSON?.() ?? name, item]));
  return value;
}

/** JSON with a `bigint` as a string, bytes as base64, and `Set` and `Map` as array and object. */
export function stringify(value: unknown): string {
  return JSON.stringify(value, replace) ?? "null";
}

/** A value as the plain data of its JSON, so that XML and YAML responses hold the same as JSON. */
export function toJsonForm(value: unknown): unknown {
  return JSON.parse(stringify(value));
}
