import type { Derived, DerivedVocabulary } from "../../descriptor/infer/derived.ts";
import type { DescriptorOf, VocabularyFor } from "../../descriptor/infer/descriptor.ts";
import type {
  BranchTraits,
  EntryTraits,
  ItemTraits,
  MemberTraits,
  OptionTraits,
  Parsed,
  ParseField,
  Schema,
} from "../../descriptor/infer/field.ts";
import type { BranchKey, FieldValue } from "../../descriptor/infer/field-value.ts";
import type {
  FieldOfForm,
  FormVocabulary,
  HtmlFormField,
} from "../../descriptor/infer/html-form.ts";
import type {
  Flat,
  GivenKey,
  OpenTag,
  RecordOf,
  WithBranchKey,
  WithGivenKeys,
} from "../../descriptor/infer/objects.ts";
import type { AbsentValue, TagValue, TraitsValue } from "../../descriptor/infer/tag.ts";
import type { HasTrait, TagTraits } from "../../descriptor/infer/traits.ts";
import type { ImpliedTypes, KeyedSource, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { UnreadParams } from "./unread-params.ts";

type SendableSource = Exclude<KeyedSource, "key"> | "bearer" | "basicAuth" | "multipart";
type SendableTrait = SourceTrait<SendableSource>;
type OmissibleTrait =
  "mayBeUndefined" | "default" | "inPartial" | "dynamic" | "implies:probe" | "implies:paging";

type SourceTrait<Word extends string> = `source:${Word}${"" | `[${string}`}`;

/**
 * `At` is where a field stands: at the "top", in a descriptor or a group, or inside a value that is
 * "text" or is "typed". This is the same for the field's own value.
 */
type LevelIn<Traits, At> = At extends "top"
  ? [
      HasTrait<Traits, SourceTrait<"query" | "header" | "cookie" | "form" | "file" | "fileHeader">>,
      HasTrait<Traits, SourceTrait<"json" | "body">>,
    ] extends [true, false]
    ? "text"
    : "typed"
  : At;

type LevelInside<Traits, At> = "asJson" extends Traits ? "typed" : LevelIn<Traits, At>;

/** In text, an absent `bool` is false, a list or a record is empty, and a shape has no keys. */
type IsImplied<Form, Traits, Content, V extends Vocabulary> =
  HasTrait<Traits, "required" | "listRule:minItems"> extends true
    ? false
    : Form extends "list"
      ? true
      : Form extends "tag"
        ? HasTrait<
            Traits,
            `type:${"bool" | "truthy" | "flag" | `${string}[]` | `set[${string}` | ("asJson" extends Traits ? never : `${"record" | "map"}${string}`)}`
          >
        : "asJson" extends Traits
          ? false
          : Form extends "shape"
            ? keyof Content extends OmissibleKey<Content, V, MemberTraits<Traits>, "text">
              ? true
              : false
            : Form extends "record" | "map"
              ? true
              : false;

/** A field may be left out if the server would do without it, or if it is the raw body. */
type MayOmit<F, V extends Vocabulary, Outer, At> =
  ParseField<F, V, Outer> extends Parsed<infer Form, infer Traits, infer Content>
    ? Form extends "custom"
      ? F extends Derived<unknown, infer D>
        ? MayOmitAll<D, DerivedVocabulary<F>>
        : F extends HtmlFormField
          ? false
          : true
      : [At, Form, Traits] extends ["top", "shape", never]
        ? Record<never, never> extends Fields<F, V, never, "top">
          ? true
          : false
        : true extends
              | HasTrait<Traits, OmissibleTrait>
              | (undefined extends FieldValue<F, V> ? true : false)
              | ([At, HasTrait<Traits, SendableTrait>] extends ["top", false] ? true : false)
          ? true
          : Content extends Schema<infer Input>
            ? undefined extends Input
              ? "required" extends Traits
                ? false
                : true
              : false
            : LevelIn<Traits, At> extends "text"
              ? IsImplied<Form, Traits, Content, V>
              : false
    : never;

type CredentialTrait = "credential" | "source:bearer" | `source:basicAuth[${string}`;

/** A derived field may be left out if each of its inputs may, or is a credential. */
type MayOmitAll<D, V extends Vocabulary> = false extends {
  [Key in keyof D]-?: ParseField<D[Key], V> extends Parsed<infer Form, infer Traits>
    ? [Form, Traits] extends ["shape", never]
      ? MayOmitAll<D[Key], V>
      : true extends HasTrait<Traits, CredentialTrait> | MayOmit<D[Key], V, never, "top">
        ? true
        : false
    : never;
}[keyof D]
  ? false
  : true;

type Upload = { name: string; size: number; type: string };

type Sendable<Value> = Value extends Upload | ReadableStream
  ? Blob
  : Value extends Uint8Array
    ? Uint8Array
    : Value extends AsyncIterable<infer Item>
      ? Iterable<Item>
      : Value extends readonly Upload[]
        ? readonly Blob[]
        : Value extends Record<string, Upload | readonly Upload[]>
          ? { [Key in keyof Value]: Sendable<Value[Key]> }
          : Value;

type TagInput<Traits, V extends Vocabulary> = "implies:paging" extends Traits
  ? Partial<ImpliedTypes["paging"]>
  : "implies:multipart" extends Traits
    ? FormData
    : HasTrait<Traits, `unknown:${string}`> extends true
      ? unknown
      : Sendable<TraitsValue<Traits, V>>;

type FieldInput<F, V extends Vocabulary, Outer = never, At = "typed"> =
  ParseField<F, V, Outer> extends infer P
    ? P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
      ? Form extends "tag"
        ? TagInput<Traits, V>
        : Form extends "shape"
          ?
              | WithGivenKeys<
                  Fields<
                    Content,
                    V,
                    MemberTraits<Traits>,
                    [Traits] extends [never] ? At : LevelInside<Traits, At>
                  >,
                  Traits,
                  OtherInput<Traits, V>
                >
              | AbsentValue<Traits>
          :
              | ContentInput<Form, Traits, Content, KeyTag, V, LevelInside<Traits, At>>
              | AbsentValue<Traits>
      : never
    : never;

type OtherInput<Traits, V extends Vocabulary> = "open" extends Traits
  ? TagInput<TagTraits<OpenTag<Traits>, V>, V>
  : never;

type ContentInput<Form, Traits, Content, KeyTag, V extends Vocabulary, At> = Form extends "list"
  ? readonly FieldInput<Content, V, ItemTraits<Traits>, At>[]
  : Form extends "by"
    ? BranchInput<Content, keyof Content, Traits, V, At>
    : Form extends "anyOf"
      ? FieldInput<Content, V, OptionTraits<Traits>>
      : Form extends "record"
        ? RecordOf<TagValue<KeyTag, V>, FieldInput<Content, V, EntryTraits<Traits>, At>>
        : Form extends "map"
          ? Map<TagValue<KeyTag, V>, FieldInput<Content, V, EntryTraits<Traits>, At>>
          : Form extends "stream"
            ? Iterable<FieldInput<Content, V, ItemTraits<Traits>>>
            : Content extends Schema<infer Input>
              ? Input
              : Content extends Derived<unknown, infer D>
                ? Fields<D, DerivedVocabulary<Content>, never, "top">
                : Content extends HtmlFormField
                  ? FieldInput<FieldOfForm<Content>, FormVocabulary<Content>, never, "text">
                  : FieldValue<Content, V>;

type BranchInput<Branches, Name, Traits, V extends Vocabulary, At> = Name extends keyof Branches
  ? WithBranchKey<
      GivenKey<BranchKey<Name, Traits, V>, Name, Traits>,
      FieldInput<Branches[Name], V, BranchTraits<Traits>, At>,
      Name,
      Traits
    >
  : never;

type OmissibleKey<S, V extends Vocabulary, Outer, At> = {
  [Key in keyof S]-?: true extends MayOmit<S[Key], V, Outer, At> ? Key : never;
}[keyof S];

type Fields<
  S,
  V extends Vocabulary,
  Outer,
  At,
  Omissible extends keyof S = OmissibleKey<S, V, Outer, At>,
> = Flat<
  { [Key in Exclude<keyof S, Omissible>]: FieldInput<S[Key], V, Outer, At> } & {
    -readonly [Key in Omissible]?: FieldInput<S[Key], V, Outer, At> | undefined;
  }
>;

/**
 * The values that `toRequest` takes: those that `D` binds to, where a field with a default is
 * optional.
 */
export type RequestValues<D> = Fields<DescriptorOf<D>, VocabularyFor<D>, never, "top">;

/** The values of a call of the plan `P`: also the parameters of its path that no field reads. */
export type CallValues<P> = P extends { path: infer Path extends string }
  ? UnreadParams<Path, DescriptorOf<P>, VocabularyFor<P>> extends infer Unread
    ? [keyof Unread] extends [never]
      ? RequestValues<P>
      : Flat<RequestValues<P> & Unread>
    : never
  : RequestValues<P>;
