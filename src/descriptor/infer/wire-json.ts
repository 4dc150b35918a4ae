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
import type { SentKey } from "./field-value.ts";
import type {
  Flat,
  GivenKey,
  OpenTag,
  RecordOf,
  WithBranchKey,
  WithGivenKeys,
  WithOpenKeys,
} from "./objects.ts";
import type { InResponse, MayBeLeftOut, UntypedJson, WrittenValue } from "./response-json.ts";
import type { TagValue } from "./tag.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { AsJson, MayOmit, SentValue } from "./wire-value.ts";
import type { SplitPath } from "./words.ts";

/** A parsed field, and the dotted path at which an object holds it. `[Key]` is one whole key. */
export interface JsonEntry<Path = unknown, P = unknown, IsOptional = boolean> {
  path: Path;
  parsed: P;
  optional: IsOptional;
}

type FirstKey<Entry> = Entry extends JsonEntry<infer Path> ? Segments<Path>[0] : never;

/** The first key of a path, and the rest of it if there is more. */
type Segments<Path> = Path extends string ? SplitPath<Path> : Path & [string];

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
  ? Entries extends JsonEntry<infer Path, infer P>
    ? Segments<Path> extends [Key]
      ? ParsedJson<P, V>
      : never
    : never
  : JsonObject<Deeper, V>;

type EntriesUnder<Entry, Key extends string> =
  Entry extends JsonEntry<infer Path, infer P, infer IsOptional>
    ? Segments<Path> extends [Key, infer Rest]
      ? JsonEntry<Rest, P, IsOptional>
      : never
    : never;

export type FieldJson<F, V extends Vocabulary, Outer = never> = ParsedJson<
  ParseField<F, V, Outer>,
  V
>;

type ParsedJson<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ?
        | ("coerce" extends Traits
            ? V extends InSchema
              ? OrText<ContentJson<Form, Traits, Content, KeyTag, V>>
              : ContentJson<Form, Traits, Content, KeyTag, V>
            : ContentJson<Form, Traits, Content, KeyTag, V>)
        | ("nullable" extends Traits ? null : never)
    : never;

/** Marks a vocabulary as that of `toSchema`, whose input under `coerce` is what a form holds. */
export interface InSchema {
  inSchema: true;
}

/** JSON in which text may stand for any scalar. */
type OrText<Json> = Json extends number | boolean
  ? Json | string
  : Json extends string | null | undefined | Date | URL | Blob
    ? Json
    : unknown extends Json
      ? Json
      : { [Key in keyof Json]: OrText<Json[Key]> };

type ContentJson<Form, Traits, Content, KeyTag, V extends Vocabulary> = Form extends "tag"
  ? V extends InResponse
    ? WrittenValue<Traits>
    : AsJson<SentValue<Traits>>
  : Form extends "shape"
    ? WithOtherKeys<ShapeJson<Content, V, MemberTraits<Traits>>, Traits, V>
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

type WithOtherKeys<Shape, Traits, V extends Vocabulary> = "open" extends Traits
  ? V extends InResponse
    ? WithOpenKeys<Shape, Traits, FieldJson<OpenTag<Traits>, V, Extract<Traits, "asNumber">>>
    : WithGivenKeys<Shape, Traits, FieldJson<OpenTag<Traits>, V>>
  : Shape;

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

type KeyJson<Key, Name, Traits, V> = V extends InResponse
  ? Record<TraitText<Traits, "by">, "asNumber" extends Traits ? number : UntypedJson<Key>>
  : GivenKey<AsJson<Key>, Name, Traits>;

type BranchJson<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? WithBranchKey<
      KeyJson<SentKey<Name, Traits, V>, Name, Traits, V>,
      FieldJson<Branches[Name], V, BranchTraits<Traits>>,
      Name,
      Traits
    >
  : never;
