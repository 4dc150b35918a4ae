import type { Flat } from "./objects.ts";

/** What `derive` makes: a field of a descriptor, whose value a function gives. */
export interface Derived<Value = unknown, D = unknown, V = unknown, R = unknown> {
  /** In types: what the field was made from. */
  readonly "~derived": { value: Value; descriptor: D; vocabulary: V; returns: R };
}

export type DerivedValue<F> = F extends Derived<infer Value> ? Value : never;

export type DerivedInShape =
  "a derived field belongs in a descriptor or a group, not in a shape or after a tag";

/** The option `needs`: derived fields, by their keys in the result. */
export type Needs = Readonly<Record<string, Derived>>;

/** The `needs` of a route that has none. */
export type NoNeeds = Record<never, never>;

/** The values of a descriptor, with those of the option `needs: N`. */
export type WithNeeds<Value, N> = [keyof N] extends [never]
  ? Value
  : NoInfer<Flat<{ -readonly [Key in keyof N]: DerivedValue<N[Key]> } & Value>>;
