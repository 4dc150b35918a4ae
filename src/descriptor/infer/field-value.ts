import type { DerivedValue } from "./derived.ts";
import type {
  BranchTraits,
  CustomBinder,
  EntryTraits,
  IsPartial,
  ItemTraits,
  MemberTraits,
  OptionTraits,
  Parsed,
  ParseField,
  Schema,
} from "./field.ts";
import type { OpenTag, RecordOf, WithBranchKey, WithOpenKeys } from "./objects.ts";
import type { InResponse, UntypedJson } from "./response-json.ts";
import type { AbsentValue, PresentValue, TagValue, TraitsValue } from "./tag.ts";
import type { TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";

// Objects and unions are written inside conditional types, so that a hover shows their content and
// not an alias.

/** The result of one field, or of a whole descriptor. `Outer` are the traits that it inherits. */
export type FieldValue<F, V extends Vocabulary, Outer = never> = F extends string
  ? TagValue<F, V, Outer>
  : ParsedValue<ParseField<F, V, Outer>, V>;

export type ParsedValue<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ? Form extends "tag"
      ? TraitsValue<Traits, V>
      : ContentValue<Form, Traits, Content, KeyTag, V> | AbsentValue<Traits>
    : never;

type ContentValue<Form, Traits, Content, KeyTag, V extends Vocabulary> = Form extends "shape"
  ? WithOpenKeys<ShapeValue<Content, Traits, V>, Traits, TagValue<OpenTag<Traits>, V>>
  : Form extends "list"
    ? FieldValue<Content, V, ItemTraits<Traits>>[]
    : Form extends "by"
      ? BranchValue<Content, keyof Content, Traits, V>
      : Form extends "anyOf"
        ? FieldValue<Content, V, OptionTraits<Traits>>
        : Form extends "record"
          ? RecordOf<TagValue<KeyTag, V>, FieldValue<Content, V, EntryTraits<Traits>>>
          : Form extends "map"
            ? Map<TagValue<KeyTag, V>, FieldValue<Content, V, EntryTraits<Traits>>>
            : Form extends "stream"
              ? AsyncIterable<FieldValue<Content, V, ItemTraits<Traits>>>
              : Content extends Schema<unknown, infer Output>
                ? V extends InResponse
                  ? UntypedJson<Output>
                  : Output
                : Content extends CustomBinder<infer Result>
                  ? Awaited<Result>
                  : DerivedValue<Content>;

type ShapeValue<S, Traits, V extends Vocabulary> =
  IsPartial<Traits> extends true
    ? { -readonly [Key in keyof S]?: FieldValue<S[Key], V, MemberTraits<Traits>> }
    : { -readonly [Key in keyof S]: FieldValue<S[Key], V> };

type BranchValue<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? WithBranchKey<
      Record<TraitText<Traits, "by">, BranchKey<Name, Traits, V>>,
      FieldValue<Branches[Name], V, BranchTraits<Traits>>,
      Name,
      Traits
    >
  : never;

/** The value that the key of a `by` has in the result of the branch of this name. */
export type BranchKey<
  Name,
  Traits,
  V extends Vocabulary,
  Text extends string = `${Name & (string | number)}`,
> =
  PresentValue<Traits & `type:${string}`, V, Text> extends infer Value
    ? `otherwise:${Text}` extends Traits
      ? // A name that narrows the key's type to no literal may be no value of it, and is then text.
        [AnyKey<Traits, V>] extends [Value]
        ? Text
        : Value
      : Value
    : never;

type AnyKey<Traits, V extends Vocabulary> = PresentValue<Traits & `type:${string}`, V, never>;

/** The value that it has on the wire. */
export type SentKey<
  Name,
  Traits,
  V extends Vocabulary,
> = `otherwise:${Name & (string | number)}` extends Traits
  ? AnyKey<Traits, V>
  : BranchKey<Name, Traits, V>;
