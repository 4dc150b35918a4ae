/** An intersection as one plain object. */
export type Flat<T> = T extends unknown ? { [Key in keyof T]: T[Key] } : never;

/** `T`, with room for undeclared keys if the traits of its shape have `open`. */
export type WithOpenKeys<T, Traits> = "open" extends Traits
  ? Flat<T & { [key: string]: unknown }>
  : T;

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
