// Recognises derived fields, and refuses one wherever it would be ignored: a guard never vanishes.

import { throwDescriptorError } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import type { Derivation } from "../model/entry.ts";
import type { Table } from "../model/rows.ts";
import type { DerivedInShape } from "./infer/derived.ts";

/** A derived field is a function with this key, so caches know it by its identity. */
export const DERIVED_KEY = "~derived";

export const DERIVED_IN_SHAPE: DerivedInShape =
  "a derived field belongs in a descriptor or a group, not in a shape or after a tag";

/** The insides of the derived fields that this copy of the package has made. */
export const DERIVATIONS: WeakMap<object, () => Derivation> = new WeakMap();

export function derivationOf(value: unknown): Derivation | undefined {
  if (typeof value !== "function" || !(DERIVED_KEY in value)) return undefined;
  // Another copy's readers would take this one's refusals for values.
  return (
    DERIVATIONS.get(value)?.() ??
    throwDescriptorError("the derived field was made by another copy of tagbind; install only one")
  );
}

/** A derived field that a function gives, as `() => user` does, would be a value and never run. */
export function forbidDerivedResult<Value>(value: Value): Value {
  if (derivationOf(value))
    throwDescriptorError("a derived field cannot be returned; put it in a descriptor");
  return value;
}

/** Options may hold themselves, so the search stops at this depth. */
const MAX_OPTION_DEPTH = 4;

function holdsDerived(value: unknown, depth: number): boolean {
  if (!Array.isArray(value) && !isPlainObject(value)) return derivationOf(value) !== undefined;
  if (DERIVED_KEY in value) return true;
  return depth > 0 && Object.values(value).some((inner) => holdsDerived(inner, depth - 1));
}

const WHERE_NEEDS_BELONGS = "needs is an option of handler, binding and mount";

export function forbidNeeds(options: object | undefined): void {
  if ((options as { needs?: unknown } | undefined)?.needs !== undefined)
    throwDescriptorError(`${WHERE_NEEDS_BELONGS}; here, put the derived field in the descriptor`);
}

/** `allowed` is the one option that may hold derived fields. */
export function forbidDerivedOptions(options: object, allowed?: "needs"): void {
  if (!allowed) forbidNeeds(options);
  for (const [name, value] of Object.entries(options)) {
    // The shapes in `returns` are checked as they are compiled.
    const depth = name === "returns" ? 0 : MAX_OPTION_DEPTH;
    if (name === DERIVED_KEY || (name !== allowed && holdsDerived(value, depth)))
      throwDescriptorError(`${name}: a derived field belongs in the descriptor, or under needs`);
  }
}

/** Checks the option `needs`. */
export function neededDerivations(needs: unknown = {}): Table<Derivation> {
  if (!isPlainObject(needs))
    throwDescriptorError("needs is an object of derived fields, as in needs: { user }");
  const pairs = Object.entries(needs).map(([key, field]) => [
    key,
    derivationOf(field) ?? throwDescriptorError(`needs: ${key} is not a derived field`),
  ]);
  return Object.fromEntries(pairs);
}
