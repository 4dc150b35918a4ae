// What a handler may give for a field of a response. At run time: `writeField`.
import type {
  BranchTraits,
  EntryTraits,
  ItemTraits,
  MemberTraits,
  OptionTraits,
  Parsed,
  ParseField,
  Schema,
} from "./field.ts";
import type { BranchKey } from "./field-value.ts";
import type { Flat, GivenKey, OpenTag, RecordOf, WithBranchKey, WithGivenKeys } from "./objects.ts";
import type { PresentValue, TagValue } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { MayOmit } from "./wire-value.ts";

/** Text is iterable too, but is no list. */
type ListOf<Item> = readonly Item[] | (Iterable<Item> & object);

type DictionaryOf<Key, Item> =
  Readonly<RecordOf<Key, Item | undefined>> | ReadonlyMap<Key, Item | undefined>;

type IntegerWord = "byte" | `${"int" | "uint"}${"" | "8" | "16" | "32"}`;

/** An ORM's decimal. Every object has a `toString`, so only what is surely none is ruled out. */
type DecimalObject = object & { toString(): string; length?: never; getTime?: never; then?: never };

/** What an ORM may give in place of an innermost value. At run time: `asBuiltIn`. */
type OrmValue<Value, Leaf> = Leaf extends "decimal"
  ? DecimalObject
  : Leaf extends IntegerWord
    ? number extends Value
      ? bigint
      : `${Value & number}` extends `${infer Member extends bigint}`
        ? Member
        : never
    : never;

/** The values that a handler may give for a tag, by its result type and its innermost type word. */
export type WritableValue<Value, Leaf> = bigint extends Value
  ? Value | number
  : Value extends Uint8Array
    ? Uint8Array
    : Value extends readonly [unknown, ...unknown[]]
      ? { readonly [Index in keyof Value]: WritableValue<Value[Index], Leaf> }
      : Value extends readonly (infer Item)[] | Set<infer Item>
        ? ListOf<WritableValue<Item, Leaf>>
        : Value extends Map<infer Key, infer Item>
          ? DictionaryOf<Key, WritableValue<Item, Leaf>>
          : Value extends Record<string, infer Item>
            ? string extends keyof Value
              ? DictionaryOf<string, WritableValue<Item, Leaf>>
              : Value
            : Value | OrmValue<Value, Leaf>;

/**
 * What a handler may give for no value. `null` counts as missing where the field may be left out.
 */
type Missing<Traits> =
  MayOmit<Traits> extends true ? null | undefined : "nullable" extends Traits ? null : never;

export type Writable<F, V extends Vocabulary, Outer = never> = ParsedWritable<
  ParseField<F, V, Outer>,
  V
>;

export type ParsedWritable<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ? "dynamic" extends Traits
      ? unknown
      : ContentWritable<Form, Traits, Content, KeyTag, V> | Missing<Traits>
    : never;

type ContentWritable<Form, Traits, Content, KeyTag, V extends Vocabulary> = Form extends "tag"
  ? WritableValue<PresentValue<Traits, V>, TraitText<Traits, "leaf">>
  : Form extends "shape"
    ? WithTypedKeys<ShapeWritable<Content, V, MemberTraits<Traits>>, Traits, V>
    : Form extends "list"
      ? ListOf<Writable<Content, V, ItemTraits<Traits>>>
      : Form extends "by"
        ? BranchWritable<Content, keyof Content, Traits, V>
        : Form extends "anyOf"
          ? Writable<Content, V, OptionTraits<Traits>>
          : Form extends "record" | "map"
            ? DictionaryOf<TagValue<KeyTag, V>, Writable<Content, V, EntryTraits<Traits>>>
            : Content extends Schema<infer Input>
              ? DeepReadonly<Input>
              : never;

/** A plain `open` gets no index signature, since a value of an interface would not fit one. */
type WithTypedKeys<Shape, Traits, V extends Vocabulary> =
  HasTrait<Traits, `open:${string}`> extends true
    ? WithGivenKeys<Shape, Traits, Writable<OpenTag<Traits>, V> | undefined>
    : Shape;

/** A schema only reads its input, so a readonly array will do. */
type DeepReadonly<Value> = Value extends readonly unknown[] | Record<string, unknown>
  ? { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }
  : Value;

/** Whether a key may be left out. It does not look inside the field, so shapes may be recursive. */
type MayBeMissing<P> =
  P extends Parsed<unknown, infer Traits, infer Content>
    ? "dynamic" extends Traits
      ? true
      : Content extends Schema<infer Input>
        ? MayOmit<Traits> | (undefined extends Input ? true : false)
        : MayOmit<Traits>
    : never;

type OptionalKey<S, V extends Vocabulary, Outer> = {
  [Key in keyof S]-?: true extends MayBeMissing<ParseField<S[Key], V, Outer>> ? Key : never;
}[keyof S];

type ShapeWritable<
  S,
  V extends Vocabulary,
  Outer,
  Optional extends keyof S = OptionalKey<S, V, Outer>,
> = Flat<
  { [Key in Exclude<keyof S, Optional>]: Writable<S[Key], V, Outer> } & {
    [Key in Optional]?: Writable<S[Key], V, Outer>;
  }
>;

type BranchWritable<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? WithBranchKey<
      GivenKey<BranchKey<Name, Traits, V>, Name, Traits>,
      Writable<Branches[Name], V, BranchTraits<Traits>>,
      Name,
      Traits
    >
  : never;
