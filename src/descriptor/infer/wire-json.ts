// A field as JSON, under the names on the wire.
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
import type { Flat, RecordOf, WithOpenKeys } from "./objects.ts";
import type { InResponse, MayBeLeftOut, UntypedJson, WrittenValue } from "./response-json.ts";
import type { TagValue } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { AsJson, MayOmit, SentValue } from "./wire-value.ts";

/** A parsed field, and the dotted path at which an object holds it. `[Key]` is one whole key. */
export interface JsonEntry<Path = unknown, P = unknown, IsOptional = boolean> {
  path: Path;
  parsed: P;
  optional: IsOptional;
}

type FirstKey<Entry> =
  Entry extends JsonEntry<infer Path>
    ? Path extends `${infer Key}.${string}`
      ? Key
      : Path extends [infer Key extends string]
        ? Key
        : Path & string
    : never;

/**
 * The object that holds a union of entries. A key's type is worked out only when it is read, so
 * shapes may recur.
 */
export type JsonObject<
  Entries,
  V extends Vocabulary,
  Needed extends string = FirstKey<Extract<Entries, { optional: false }>>,
> = Flat<
  { [Key in Needed]: JsonUnder<Entries, Key, V> } & {
    [Key in Exclude<FirstKey<Entries>, Needed>]?: JsonUnder<Entries, Key, V> | undefined;
  }
>;

type JsonUnder<
  Entries,
  Key extends string,
  V extends Vocabulary,
  Deeper = EntriesUnder<Entries, Key>,
> = [Deeper] extends [never]
  ? Entries extends JsonEntry<Key | [Key], infer P>
    ? ParsedJson<P, V>
    : never
  : JsonObject<Deeper, V>;

type EntriesUnder<Entry, Key extends string> =
  Entry extends JsonEntry<`${Key}.${infer Rest}`, infer P, infer IsOptional>
    ? JsonEntry<Rest, P, IsOptional>
    : never;

export type FieldJson<F, V extends Vocabulary, Outer = never> = ParsedJson<
  ParseField<F, V, Outer>,
  V
>;

type ParsedJson<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ? ContentJson<Form, Traits, Content, KeyTag, V> | ("nullable" extends Traits ? null : never)
    : never;

type ContentJson<Form, Traits, Content, KeyTag, V extends Vocabulary> = Form extends "tag"
  ? V extends InResponse
    ? WrittenValue<Traits>
    : AsJson<SentValue<Traits>>
  : Form extends "shape"
    ? WithOpenKeys<ShapeJson<Content, V, MemberTraits<Traits>>, Traits>
    : Form extends "list" | "stream"
      ? FieldJson<Content, V, ItemTraits<Traits>>[]
      : Form extends "by"
        ? BranchJson<Content, keyof Content, Traits, V>
        : Form extends "anyOf"
          ? FieldJson<Content, V, OptionTraits<Traits>>
          : Form extends "record" | "map"
            ? RecordOf<TagValue<KeyTag, V>, FieldJson<Content, V, EntryTraits<Traits>>>
            : Content extends Schema<infer Input, infer Output>
              ? V extends InResponse
                ? UntypedJson<Output>
                : Input
              : unknown;

type ShapeJson<S, V extends Vocabulary, Outer> = JsonObject<
  { [Key in keyof S]-?: MemberEntry<ParseField<S[Key], V, Outer>, Key, V> }[keyof S],
  V
>;

type MemberEntry<P, Key, V> =
  P extends Parsed<unknown, infer Traits>
    ? JsonEntry<
        HasTrait<Traits, `from:${string}`> extends true
          ? TraitText<Traits, "from">
          : [`${Key & (string | number)}`],
        P,
        V extends InResponse ? MayBeLeftOut<Traits> : MayOmit<Traits>
      >
    : never;

type KeyJson<Key, Traits, V> = V extends InResponse
  ? "asNumber" extends Traits
    ? number
    : UntypedJson<Key>
  : AsJson<Key>;

type BranchJson<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? Flat<
      Record<TraitText<Traits, "by">, KeyJson<BranchKey<Name, Traits, V>, Traits, V>> &
        FieldJson<Branches[Name], V, BranchTraits<Traits>>
    >
  : never;
