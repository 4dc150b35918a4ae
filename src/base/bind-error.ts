import type { Issue } from "../model/issue.ts";
import { summarize } from "./issue.ts";
import { type Failure, problem } from "./problem.ts";

/**
 * The input was refused. A custom binder or a handler may throw one to refuse input itself.
 *
 * @example
 * const result = await safeBind(request, { age: "query[age] int" });
 * if (!result.ok) return result.error.toResponse();
 */
export class BindError extends Error {
  override readonly name = "BindError";
  /** Everything that is wrong, up to `limits.issues`. */
  readonly issues: Issue[];
  /** 400; 401 for missing credentials; 413 for too many bytes; 415 for an unsupported body; or that of a derived field's refusal. */
  readonly status: number;
  /** The `WWW-Authenticate` header that goes with a 401. */
  readonly challenge: string | undefined;

  constructor(issues: readonly Issue[], status = 400, challenge?: string) {
    super(summarize(issues));
    this.issues = [...issues];
    this.status = status;
    this.challenge = challenge;
  }

  /** The error as an RFC 9457 `application/problem+json` response. */
  toResponse(): Response {
    return new Response(...problem(this));
  }

  /** The same as `toResponse`, under the name that Hono's error handler looks for. */
  getResponse(): Response {
    return this.toResponse();
  }
}

/** The error of a derived field that refused with a response of its own, if that is the failure. */
export function refusalOf(failure: Failure): BindError | undefined {
  return (failure as { "~refusal"?: BindError })["~refusal"];
}

export function toBindError(failure: Failure): BindError {
  return refusalOf(failure) ?? new BindError(failure.issues, failure.status, failure.challenge);
}
