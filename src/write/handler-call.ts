import type { Scope } from "../model/scope.ts";

/** What a handler's function has set for its response, in `context.headers` or through its host. */
export interface ResponseChoices {
  readonly status: number | undefined;
  readonly contentType: string | undefined;
}

/** One call of a handler's function, as the writing of its response sees it. */
export interface HandlerCall extends Scope {
  readonly request: Request;
  /** The choices so far. A generator may make more until its first item. */
  choices(): ResponseChoices;
}

/** Makes the response for what a handler's function returned. */
export type Responder = (value: unknown, call: HandlerCall) => Response | Promise<Response>;
