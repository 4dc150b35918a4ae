import { isObject } from "../base/objects.ts";
import { text } from "./helpers/text.ts";
import { bytesResponse, isByteSource } from "./streams/bytes.ts";

/** A `Response`, or an object that makes its own. */
export function hasOwnResponse(value: unknown): value is Response | { toResponse(): Response } {
  return isObject(value) && (value instanceof Response || typeof value.toResponse === "function");
}

/** A class instance with its own `toString` and no `toJSON`. */
function isTextual(value: Record<string, unknown>): boolean {
  const isData =
    Array.isArray(value) || ArrayBuffer.isView(value) || typeof value.toJSON === "function";
  const isInstance = Object.getPrototypeOf(value) !== Object.prototype;
  return (
    !isData &&
    isInstance &&
    typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString
  );
}

/** The response for a value where none is declared, chosen by the kind of value. */
export function toResponse(value: unknown, toJson: (value: unknown) => Response): Response {
  if (value === undefined) return new Response(null, { status: 204 });
  if (typeof value === "string") return text(value);
  if (!isObject(value)) return toJson(value);
  if (hasOwnResponse(value)) return value instanceof Response ? value : value.toResponse();
  if (isByteSource(value)) return bytesResponse(value);
  return isTextual(value) ? text(value) : toJson(value);
}
