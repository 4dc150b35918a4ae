// What a tag's value looks like to a client that sends it as it is, with `String` or
// `JSON.stringify`.
import type { Present } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { BuiltIn } from "./vocabulary.ts";

/** The value of a tag before its place is known. A binder's own words may stand for anything. */
export type SentValue<Traits> =
  HasTrait<Traits, "own" | "dynamic" | `unknown:${string}`> extends true
    ? unknown
    : HasTrait<Traits, `prefix:${string}`> extends true
      ? EachItem<Present<Traits, BuiltIn>, `${TraitText<Traits, "prefix">}${string}`>
      : HasTrait<Traits, "leaf:unix" | "leaf:unixMs"> extends true
        ? EachItem<Present<Traits, BuiltIn>, "collection" extends Traits ? number | string : number>
        : HasTrait<Traits, "leaf:duration" | "leaf:decimal"> extends true
          ?
              | Present<Traits, BuiltIn>
              | EachItem<Present<Traits, BuiltIn>, "leaf:decimal" extends Traits ? number : string>
          : Present<Traits, BuiltIn>;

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

/** What does not read back from `String` is given as text. */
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

export type MayOmit<Traits> = HasTrait<Traits, "mayLack" | "default" | "inPartial">;

/** The name on the wire of a shape's field. */
export type WireName<Traits, Key> =
  HasTrait<Traits, `from:${string}`> extends true
    ? TraitText<Traits, "from">
    : `${Key & (string | number)}`;

export type Property<Name extends string, Value, IsOptional> = true extends IsOptional
  ? { [Key in Name]?: Value | undefined }
  : { [Key in Name]: Value };
