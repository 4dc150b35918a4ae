import type { Flat } from "./objects.ts";
import type { BuiltIn, Vocabulary } from "./vocabulary.ts";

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

/**
 * The values of a descriptor, with those of the option `needs: N`. `Given` keeps TypeScript from
 * inferring `N` from a function's parameter, and unlike `NoInfer` does not show in a hover.
 */
export type WithNeeds<Value, N> = [keyof N] extends [never]
  ? Value
  : N extends infer Given
    ? Flat<Value & { -readonly [Key in keyof Given]: DerivedValue<Given[Key]> }>
    : never;

/** The derived fields in a descriptor, a group or a `needs`, and those that they hold. */
export type DerivedIn<F> = F extends string | readonly unknown[] | ((context: never) => unknown)
  ? never
  : F extends Derived<unknown, infer D>
    ? F | DerivedIn<D>
    : string extends keyof F
      ? never
      : DerivedIn<F[keyof F]>;

/** The vocabulary of the binder that made a derived field. */
export type DerivedVocabulary<F> =
  F extends Derived<unknown, unknown, infer V extends Vocabulary> ? V : BuiltIn;

/** What a derived field declares, except for the statuses that the route's `returns: R` has. */
export type DerivedReturns<F, R> =
  F extends Derived<unknown, unknown, unknown, infer Own extends object>
    ? string extends keyof Own
      ? NoNeeds
      : {
          [Key in keyof Own as Exclude<
            `${Key & (string | number)}`,
            `${keyof R & (string | number)}`
          >]: Own[Key];
        }
    : NoNeeds;
