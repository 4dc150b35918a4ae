// What a tag's value looks like to a client that sends it as it is, with `String` or
// `JSON.stringify`.
import type { PresentValue } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { BuiltIn } from "./vocabulary.ts";
import type { Unescaped } from "./words.ts";

/**
 * What a client may send for a tag, before it becomes text or JSON. With a user's word it is
 * `unknown`.
 */
export type SentValue<Traits> =
  HasTrait<Traits, "userWord" | "dynamic" | `unknown:${string}`> extends true
    ? unknown
    : HasTrait<Traits, `prefix:${string}`> extends true
      ? EachItem<PresentValue<Traits, BuiltIn>, `${TraitText<Traits, "prefix">}${string}`>
      : HasTrait<Traits, "leaf:unix" | "leaf:unixMs"> extends true
        ? EachItem<
            PresentValue<Traits, BuiltIn>,
            "collection" extends Traits ? number | string : number
          >
        : HasTrait<Traits, "leaf:duration" | "leaf:decimal"> extends true
          ?
              | PresentValue<Traits, BuiltIn>
              | EachItem<
                  PresentValue<Traits, BuiltIn>,
                  "leaf:decimal" extends Traits ? number : string
                >
          : PresentValue<Traits, BuiltIn>;

/** `Value` with `Leaf` in the place of its innermost items. */
export type EachItem<Value, Leaf> = Value extends
  | readonly (infer Item)[]
  | Set<infer Item>
  | AsyncIterable<infer Item>
  ? EachItem<Item, Leaf>[]
  : Value extends Map<unknown, infer Item> | Record<string, infer Item>
    ? Value extends Date | URL | Uint8Array
      ? Leaf
      : Record<string, EachItem<Item, Leaf>>
    : Leaf;

/**
 * A value in a query or a form. One that `String` would spoil, such as a `Date`, must be given as
 * text.
 */
export type AsText<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | bigint | boolean | Blob
    ? Value
    : Value extends URL
      ? URL | string
      : Value extends Date | Uint8Array
        ? string
        : Value extends readonly (infer Item)[] | Set<infer Item>
          ? AsText<Item>[]
          : unknown;

export type AsJson<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null
    ? Value
    : Value extends bigint
      ? string | number
      : Value extends Date | URL
        ? Value | string
        : Value extends Uint8Array
          ? string
          : Value extends Set<infer Item> | AsyncIterable<infer Item>
            ? AsJson<Item>[]
            : Value extends Map<unknown, infer Item>
              ? Record<string, AsJson<Item>>
              : { [Key in keyof Value]: AsJson<Value[Key]> };

export type MayOmit<Traits> = HasTrait<Traits, "mayBeUndefined" | "default" | "inPartial">;

/** The name on the wire of a shape's field. */
export type WireName<Traits, Key> =
  HasTrait<Traits, `from:${string}`> extends true
    ? Unescaped<TraitText<Traits, "from">>
    : `${Key & (string | number)}`;

export type Property<Name extends string, Value, IsOptional> = true extends IsOptional
  ? { [Key in Name]?: Value | undefined }
  : { [Key in Name]: Value };
