// Within one request, a router gives each middleware its own parameters, and keys may be set between
// two bindings. A derived field's result is reused only while those that it read are the same.

import { isObject } from "../../base/objects.ts";
import { paramsOf } from "../../base/request.ts";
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

/** What one run of a derived field has read, of all that may change. */
export class Dependencies {
  readonly #scope: RequestScope;
  #seen: Map<Probe, readonly unknown[]> | undefined;

  /** It starts with what `earlier` has. */
  constructor(scope: RequestScope, earlier?: Dependencies) {
    this.#scope = scope;
    const seen = earlier ? earlier.#seen : undefined;
    this.#seen = seen && new Map(seen);
  }

  #add(probe: Probe): void {
    this.#seen ??= new Map();
    if (!this.#seen.has(probe)) this.#seen.set(probe, probe(this.#scope));
  }

  addSource(use: SourceUse): void {
    this.#add((scope) => {
      const raw = use.row.find(scope, use);
      return use.name === undefined || Array.isArray(raw) ? contentOf(raw) : [raw];
    });
  }

  /** A function that looks at `params` in its context depends on all of them. */
  addParams(): void {
    this.#add(allParams);
  }

  addKeys(): void {
    this.#add(allKeys);
  }

  addEarlierResult(): void {
    this.#add(earlierResult);
  }

  areSameIn(scope: RequestScope): boolean {
    return [...(this.#seen ?? [])].every(([probe, before]) => {
      const now = probe(scope);
      return now.length === before.length && now.every((value, at) => Object.is(value, before[at]));
    });
  }
}
