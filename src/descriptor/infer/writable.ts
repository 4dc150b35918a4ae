// What a handler may give for a field of a response. Twin: `checkField`.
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
import type { Flat, RecordOf } from "./objects.ts";
import type { Present, TagValue } from "./tag.ts";
import type { TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { MayOmit } from "./wire-value.ts";

/** Text is iterable too, but is no list. */
type ListOf<Item> = readonly Item[] | (Iterable<Item> & object);

type DictionaryOf<Key, Item> =
  Readonly<RecordOf<Key, Item | undefined>> | ReadonlyMap<Key, Item | undefined>;

/** All that is written as a tag's `Value` is. */
export type Lenient<Value> = bigint extends Value
  ? Value | number
  : Value extends Uint8Array
    ? Uint8Array
    : Value extends readonly [unknown, ...unknown[]]
      ? { readonly [Index in keyof Value]: Lenient<Value[Index]> }
      : Value extends readonly (infer Item)[] | Set<infer Item>
        ? ListOf<Lenient<Item>>
        : Value extends Map<infer Key, infer Item>
          ? DictionaryOf<Key, Lenient<Item>>
          : Value extends Record<string, infer Item>
            ? string extends keyof Value
              ? DictionaryOf<string, Lenient<Item>>
              : Value
            : Value;

/** `null` is missing, unless it is a value. */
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
  ? Lenient<Present<Traits, V>>
  : Form extends "shape"
    ? ShapeWritable<Content, V, MemberTraits<Traits>>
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

/** A schema reads its input, and an array that is readonly is an array to it. */
type DeepReadonly<Value> = Value extends readonly unknown[] | Record<string, unknown>
  ? { readonly [Key in keyof Value]: DeepReadonly<Value[Key]> }
  : Value;

/** It does not look inside a member, so shapes may recur. */
type MayLack<P> =
  P extends Parsed<unknown, infer Traits, infer Content>
    ? "dynamic" extends Traits
      ? true
      : Content extends Schema<infer Input>
        ? MayOmit<Traits> | (undefined extends Input ? true : false)
        : MayOmit<Traits>
    : never;

type LackingKey<S, V extends Vocabulary, Outer> = {
  [Key in keyof S]-?: true extends MayLack<ParseField<S[Key], V, Outer>> ? Key : never;
}[keyof S];

type ShapeWritable<
  S,
  V extends Vocabulary,
  Outer,
  Lacking extends keyof S = LackingKey<S, V, Outer>,
> = Flat<
  { [Key in Exclude<keyof S, Lacking>]: Writable<S[Key], V, Outer> } & {
    [Key in Lacking]?: Writable<S[Key], V, Outer>;
  }
>;

type BranchWritable<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? Flat<
      Record<TraitText<Traits, "by">, BranchKey<Name, Traits, V>> &
        Writable<Branches[Name], V, BranchTraits<Traits>>
    >
  : never;
