import type { PlacedRefusal } from "../model/input.ts";
import type { Limits } from "../model/limits.ts";

/**
 * Input that cannot be read at all, such as a body past its limit. It stands in for the value, and
 * becomes an issue where a field reads it. It is no `Error`, since a form may hold thousands and
 * none needs a stack trace.
 */
export class Refusal {
  readonly code: string;
  readonly message: string;
  readonly status: number;
  /** For an unsupported Content-Encoding: the value of the response's Accept-Encoding. */
  acceptEncoding?: string;

  constructor(code: string, message: string, status = 400) {
    this.code = code;
    this.message = message;
    this.status = status;
  }
}

export function malformed(message: string): Refusal {
  return new Refusal("malformed", message);
}

export function unsupported(message: string): Refusal {
  return new Refusal("mediaType", message, 415);
}

export function unsupportedCoding(accepted: readonly string[]): Refusal {
  const wanted = accepted.length
    ? `the Content-Encoding ${accepted.join(" or ")}, or none`
    : "no Content-Encoding";
  const refusal = unsupported(`must have ${wanted}`);
  refusal.acceptEncoding = accepted.join(", ") || "identity";
  return refusal;
}

export function overLimit(limit: Exclude<keyof Limits, "issues">, value: number): Refusal {
  const isSize = limit === "body" || limit === "upload";
  const unit = isSize ? "bytes" : limit === "depth" ? "levels" : limit;
  return new Refusal(
    "limit",
    `must have at most ${value} ${unit} (limits.${limit})`,
    isSize ? 413 : 400,
  );
}

/** Turns a thrown refusal back into a value, and lets every other error pass. */
export function caughtRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}

/** The refusal of a value of the wrong type. */
export function mustBe(expected: string): Refusal {
  return new Refusal("type", `must be ${expected}`);
}

/** Several refusals in place of one value, each for a place inside it. */
export class RefusedParts {
  readonly parts: readonly PlacedRefusal[];

  constructor(parts: readonly PlacedRefusal[]) {
    this.parts = parts;
  }
}
