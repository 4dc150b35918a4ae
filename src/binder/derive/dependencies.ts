// Within one request, a router gives each middleware its own parameters, and keys may be set between
// two bindings. A derived field's result is reused only while those that it read are the same.

import { isObject } from "../../base/objects.ts";
import { paramsOf } from "../../base/request.ts";
import type { RequestContext } from "../../model/context.ts";
import type { RequestScope, SourceUse } from "../../model/entry.ts";

/** Reads something that may change, as a flat list of values to compare. */
type Probe = (scope: RequestScope) => readonly unknown[];

/** The names and values in parameters or keys. A parameter may be a list of segments. */
function contentOf(value: unknown, except?: string): unknown[] {
  if (!isObject(value)) return [value];
  const pairs = value instanceof Map ? [...value] : Object.entries(value);
  return pairs.filter(([name]) => name !== except).flat(2);
}

const allParams: Probe = (scope) => contentOf(paramsOf(scope));
const allKeys: Probe = ({ host }) => contentOf(host.keys, host.resultKey);
const earlierResult: Probe = ({ host }) => [Reflect.get(host.keys ?? {}, host.resultKey ?? "")];

/** Makes a property call `onRead` when it is read. */
function watchProperty(target: object, name: string, onRead: () => void): void {
  let value: unknown = Reflect.get(target, name);
  Object.defineProperty(target, name, {
    enumerable: name in target,
    configurable: true,
    get() {
      onRead();
      return value;
    },
    set(next: unknown) {
      value = next;
    },
  });
}

/** What one run of a derived field has read, of all that may change. */
export class Dependencies {
  readonly #scope: RequestScope;
  readonly #seen = new Map<Probe, readonly unknown[]>();

  constructor(scope: RequestScope) {
    this.#scope = scope;
  }

  add(probe: Probe): void {
    if (!this.#seen.has(probe)) this.#seen.set(probe, probe(this.#scope));
  }

  addSource(use: SourceUse): void {
    this.add((scope) => {
      const raw = use.row.find(scope, use);
      return use.name === undefined || Array.isArray(raw) ? contentOf(raw) : [raw];
    });
  }

  /** A function that looks at `params` or `keys` in its context depends on all of them. */
  watch(context: RequestContext): RequestContext {
    const { resultKey } = this.#scope.host;
    if (resultKey && context.keys) {
      // Every binding changes this key, so it counts only for a function that reads it.
      context.keys = { ...context.keys };
      watchProperty(context.keys, resultKey, () => this.add(earlierResult));
    }
    watchProperty(context, "params", () => this.add(allParams));
    watchProperty(context, "keys", () => this.add(allKeys));
    return context;
  }

  areSameIn(scope: RequestScope): boolean {
    return [...this.#seen].every(([probe, before]) => {
      const now = probe(scope);
      return now.length === before.length && now.every((value, at) => Object.is(value, before[at]));
    });
  }
}
