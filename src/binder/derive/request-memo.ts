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
  readonly held: readonly (Outcome | undefined)[];
  readonly dependencies: Dependencies;
  /** `undefined` if its input had issues, so that its function was not called. */
  readonly outcome: Promise<Outcome | undefined>;
}

export interface RequestMemo {
  readonly attempts: Map<Derivation, Attempt[]>;
  /** The `context.headers` of all its derived fields. */
  readonly headers: Headers;
  /** The host's own object for the request, once a bind has named one. */
  identity: object | undefined;
}

const memos = new WeakMap<object, RequestMemo>();

/** Lets a later `bind(request, …)` find the memo, though it knows nothing of the host. */
export function shareMemo(request: Request, memo: RequestMemo): void {
  memos.set(request, memo);
}

export function memoOf({ request, host: { identity } }: RequestScope): RequestMemo {
  let memo = identity && memos.get(identity);
  if (!memo) {
    const known = memos.get(request);
    // A `Request` that a host has served before, as in a test, is a new request this time.
    const isServedAgain = identity && known?.identity;
    memo =
      known && !isServedAgain ? known : { attempts: new Map(), headers: new Headers(), identity };
  }
  if (identity) {
    memo.identity = identity;
    memos.set(identity, memo);
  }
  shareMemo(request, memo);
  return memo;
}
