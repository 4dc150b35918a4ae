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
import type { Flat, RecordOf, WithOpenKeys } from "./objects.ts";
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
  ? WithOpenKeys<ShapeValue<Content, Traits, V>, Traits>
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
  ? Flat<
      Record<TraitText<Traits, "by">, BranchKey<Name, Traits, V>> &
        FieldValue<Branches[Name], V, BranchTraits<Traits>>
    >
  : never;

/** The value that the key of a `by` has in the branch of this name. */
export type BranchKey<Name, Traits, V extends Vocabulary> =
  PresentValue<Traits & `type:${string}`, V, `${Name & (string | number)}`> extends infer Value
    ? [Value, Name] extends [boolean, `${infer Literal extends boolean}`]
      ? Literal
      : Value
    : never;
