// What derived fields have done for one request, which all of its binds share.

import type { Derivation, RequestScope } from "../../model/entry.ts";
import type { Dependencies } from "./dependencies.ts";
import type { RefusalCopy } from "./refusal.ts";

/** How a derived field's function ended. */
export type Outcome =
  { readonly value: unknown } | { readonly refusal: RefusalCopy } | { readonly thrown: unknown };

/** One run of a derived field. */
export interface Attempt {
  /** The outcomes of the derived fields that it holds, as they were then. */
  readonly nested: readonly (Outcome | undefined)[];
  readonly dependencies: Dependencies;
  /** `undefined` if its input had issues, so that its function was not called. */
  readonly outcome: Promise<Outcome | undefined>;
}

export interface RequestMemo {
  readonly attempts: Map<Derivation, Attempt[]>;
  /** The `context.headers` of all its derived fields, once one has asked for them. */
  headers: Headers | undefined;
  /** The host's own object for the request, once a bind has named one. */
  identity: object | undefined;
}

// The memo is on the `Request` too, for a `bind(request, …)` that knows nothing of the host. Node's
// adapter copies registered symbols to each `Request` that it makes for one `req`.
const MEMO: unique symbol = Symbol.for("tagbind.derived");

interface HasMemo {
  [MEMO]?: RequestMemo;
}

export function memoOf({ request, host: { identity } }: RequestScope): RequestMemo {
  let memo = (identity as HasMemo | undefined)?.[MEMO] ?? (request as HasMemo)[MEMO];
  // A `Request` that a host has served before, as in a test, is a new request this time.
  const isServedAgain = identity && memo?.identity && memo.identity !== identity;
  if (!memo || isServedAgain) memo = { attempts: new Map(), headers: undefined, identity };
  if (identity) {
    memo.identity = identity;
    (identity as HasMemo)[MEMO] = memo;
  }
  (request as HasMemo)[MEMO] = memo;
  return memo;
}
