import type { Declaration } from "../../descriptor/infer/returns.ts";
import type { RequestContext } from "../../model/context.ts";
import type { Derivation, SourceUse } from "../../model/entry.ts";
import type { Responder } from "../../write/handler-call.ts";
import type { Deriver, Program } from "../config.ts";

/** What a derived field's function is given beside its input. */
export interface DeriveContext<Host = unknown> extends RequestContext {
  /** The adapter's own object, such as Hono's `c`. */
  host: Host;
  /** These go out with the route's response, a refusal too. */
  headers: Headers;
}

/** The options of `derive`. */
export interface DeriveOptions<Returns = Declaration> {
  /** The responses with which it refuses, written as a route's `returns` are. */
  returns?: Returns;
}

export type DeriveFunction = (input: unknown, context: DeriveContext) => unknown;

/** What a derived field compiles to. */
export interface CompiledDerivation extends Derivation, Pick<Program, "checks"> {
  readonly fn: DeriveFunction;
  readonly deriver: Deriver;
  /** Whether one of its own fields reads the body. */
  readonly readsBody: boolean;
  /** The derived fields that it holds, however deep. */
  readonly nested: readonly Derivation[];
  /** Its own uses of `param` and `key`, whose values may change within a request. */
  readonly changingSources: readonly SourceUse[];
  /** The challenge of its credentials, and of those that it holds; empty if there are none. */
  readonly challenge: string;
  /** Writes a refusal as `returns` declares it. */
  readonly responder: Responder | undefined;
}
