// Parses a field in types. Result types, request types and compile errors all start from
// `ParseField`.
import type { Derived } from "./derived.ts";
import type { HasTrait, TagTraits, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { Words } from "./words.ts";

export interface Schema<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export type CustomBinder<Result = unknown> = (context: never) => Result;

/**
 * A parsed field: `Traits` come from all of its nested tags, and `Content` is what follows them.
 */
export interface Parsed<Form = unknown, Traits = unknown, Content = unknown, KeyTag = unknown> {
  form: Form;
  traits: Traits;
  /**
   * The schema, the shape, the branches of a `by`, the options of an `anyOf`, or the item of a
   * collection.
   */
  content: Content;
  keyTag: KeyTag;
}

/** `Outer` are the traits of the tags before `F`, and those handed down to it. At run time: `unstack`. */
export type ParseField<F, V extends Vocabulary, Outer = never> = unknown extends F
  ? DynamicField
  : F extends string
    ? Parsed<"tag", Outer | TagTraits<F, V>>
    : F extends readonly unknown[]
      ? F extends readonly [infer Item]
        ? Parsed<"list", Outer, Item>
        : F extends readonly [infer Tag, ...infer Rest]
          ? Tag extends string
            ? AfterTag<Rest, V, StackedTraits<Outer, TagTraits<Tag, V>, Tag>>
            : DynamicField
          : DynamicField
      : F extends Schema
        ? Parsed<"schema", Outer, F>
        : F extends CustomBinder | Derived
          ? Parsed<"custom", never, F>
          : Parsed<HasTrait<Outer, `by:${string}`> extends true ? "by" : "shape", Outer, F>;

/** A tag's traits, added to those from further out. Its own `open` replaces an inherited one. */
type StackedTraits<Outer, Own, Tag> =
  HasTrait<Own, "open" | "default" | `by:${string}`> extends true
    ? WithDefaultBranch<
        | ("open" extends Own ? Exclude<Outer, `open:${string}`> : Outer)
        | Own
        | ("default" extends Own ? DefaultText<Words<Tag>> : never)
      >
    : Outer | Own;

type DefaultText<Word> = Word extends `default[${infer Text}]` ? `defaultText:${Text}` : never;

/** Beside a `by`, a default that names a branch is the key's. At run time: `findDefaultBranch`. */
type WithDefaultBranch<
  Traits,
  Texts = TraitText<Traits, "defaultText">,
  Name = Exclude<Texts, "" | `${"{" | "["}${string}` | ("asJson" extends Traits ? "null" : never)>,
> =
  HasTrait<Traits, `by:${string}`> extends true
    ?
        | Exclude<Traits, "default">
        | `ifAbsent:${Name & string}`
        | ([Texts] extends [Name] ? never : "default")
    : Traits;

/** A field that is not known until run time. */
type DynamicField = Parsed<"tag", "dynamic">;

type AfterTag<Rest extends unknown[], V extends Vocabulary, Traits> = "dynamic" extends Traits
  ? DynamicField
  : "anyOf" extends Traits
    ? Parsed<"anyOf", Traits, Rest[number]>
    : [CollectionForm<Traits, Rest>] extends [never]
      ? Rest extends [infer Content]
        ? ParseField<Content, V, Traits>
        : DynamicField
      : Rest extends [infer KeyTag, infer Item]
        ? Parsed<CollectionForm<Traits, Rest>, Traits, Item, KeyTag>
        : Parsed<CollectionForm<Traits, Rest>, Traits, Rest[0], "">;

/** Before a schema, `stream` is the type of an upload. */
type CollectionForm<Traits, Rest> =
  Traits extends `type:${infer Form extends "record" | "map" | "stream"}`
    ? [Form, Rest] extends ["stream", [Schema]]
      ? never
      : Form
    : never;

/** The traits that a list's items inherit. `optional` and `maxItems` apply to the list itself. */
export type ItemTraits<Traits> = Exclude<
  Extract<
    Traits,
    | "open"
    | "partial"
    | "asNumber"
    | "userWord"
    | `${"by" | "otherwise" | "ifAbsent" | "open" | "type" | "leaf" | "enum" | "prefix"}:${string}`
  >,
  "type:record" | "type:map" | "type:stream" | "leaf:stream"
>;

/**
 * The traits that a record's values inherit: unlike a list's items, they stay inside a `partial`
 * shape.
 */
export type EntryTraits<Traits> = ItemTraits<Traits> | (Traits & "inPartial");

/** The traits that a union's options inherit. Only the union's own tag can make it optional. */
export type OptionTraits<Traits> = "present" | ItemTraits<Traits>;

export type BranchTraits<Traits> =
  "present" | Extract<Traits, "open" | `open:${string}` | "partial" | "inPartial">;

export type IsPartial<Traits> = HasTrait<Traits, "partial" | "inPartial">;

/** The traits that a shape's fields inherit. */
export type MemberTraits<Traits> = IsPartial<Traits> extends true ? "inPartial" | "present" : never;
