import type { HasTrait, TraitText } from "./traits.ts";

/** An intersection as one plain object. */
export type Flat<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

/** `T`, with room for undeclared keys if the traits of its shape have `open`. They hold `Other`. */
export type WithOpenKeys<T, Traits, Other> = "open" extends Traits
  ? Flat<T & { [key: string]: Other }>
  : T;

/**
 * The same for a value that a program gives. TypeScript holds the declared keys of an object to its
 * index signature too, so that must take their types.
 */
export type WithGivenKeys<T, Traits, Other> = "open" extends Traits
  ? Flat<T & { [key: string]: unknown extends Other ? unknown : Other | T[keyof T] }>
  : T;

/** The tag of a shape's undeclared keys. */
export type OpenTag<Traits> =
  HasTrait<Traits, `open:${string}`> extends true ? TraitText<Traits, "open"> : "unknown";

/**
 * A branch of a `by` with its key. The key is as `KeyProperty` says, even if the branch declares it
 * too, in the branches of `default` and `otherwise`.
 */
export type WithBranchKey<KeyProperty, Branch, Name, Traits> = Branch extends unknown
  ? HasTrait<Traits, `${"ifAbsent" | "otherwise"}:${Name & (string | number)}`> extends true
    ? Flat<
        KeyProperty & {
          [Key in keyof Branch as Key extends keyof KeyProperty ? never : Key]: Branch[Key];
        }
      >
    : Flat<KeyProperty & Branch>
  : never;

/** The key of a `by` as a program gives it: it may be left out for the branch of `default`. */
export type GivenKey<
  Value,
  Name,
  Traits,
  Key extends string = TraitText<Traits, "by">,
> = `ifAbsent:${Name & (string | number)}` extends Traits
  ? { [Own in Key]?: Value | undefined }
  : Record<Key, Value>;

/** An object of items. Where the keys are an enum's, any of them may be missing. */
export type RecordOf<Key, Item> = [Key] extends [string | number]
  ? Record<never, never> extends Record<Key, unknown>
    ? Record<string, Item>
    : { [Name in Key]?: Item }
  : Record<string, Item>;

/** The intersection of the values of `T`. A value that is a union stays one. */
export type AllValues<T> = { [Key in keyof T]-?: (value: T[Key]) => void }[keyof T] extends (
  all: infer All,
) => void
  ? All
  : never;

export type IsUnion<All, One = All> = true extends (
  One extends unknown
    ? [All] extends [One]
      ? false
      : true
    : never
)
  ? true
  : false;
