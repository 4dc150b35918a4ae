// The return types of `json`, `problem`, `paged` and `orNotFound`. Each is a plain `Response`, except
// as a handler's return value, where it carries the helper's arguments, as `HelperCall` does at run time.

/** A value, and its status as text; `"usual"` where none is named, and `"any"` for a `number`. */
export interface Sent<Value, Status> {
  value: Value;
  status: Status;
}

/** The members of a `problem(…)`, and its status as in `Sent`. */
export interface SentProblem<Members, Status> {
  problem: Members;
  status: Status;
}

/** A response that a helper was given, and sends as it is. */
export interface PassedOn<Own> {
  response: Own;
}

/** Any `Response`, unless a helper made it from something other than `Allowed`. */
export interface AllowedResponse<Allowed> extends Response {
  readonly "~inHandler"?: true;
  readonly "~sent"?: Allowed;
}

interface HelperResponse<From, InHandler> extends Response {
  readonly "~inHandler": InHandler;
  readonly "~sent": From;
  /** With this parameter, a union of this and a plain `Response` is not reduced to the latter. */
  clone(unused?: never): Response;
}

/**
 * Keeps `T` from being inferred from the type that is expected where a helper is called. `NoInfer`
 * would stay in the type, and hide a union's members.
 */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** `InHandler` is inferred from the type that is expected where a helper is called. */
export type HelperResult<From, InHandler> = [InHandler] extends [true | undefined]
  ? HelperResponse<NotInferred<From>, InHandler>
  : Response;

/** The status that a helper's last argument names. */
export type StatusOf<Init> = Init extends number
  ? number extends Init
    ? "any"
    : `${Init}`
  : "status" extends keyof Init
    ? Init extends { status: infer Status extends number }
      ? StatusOf<Status>
      : "any"
    : "usual";

/** What is sent for a value that a helper renders. A response of its own is not looked into. */
export type Rendered<Value> = Value extends Response | { toResponse(): Response }
  ? PassedOn<Value>
  : Sent<Value, "usual">;
