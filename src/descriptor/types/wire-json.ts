// A field as JSON, under the names on the wire.
import type { BranchTraits, EntryTraits, ItemTraits, MemberTraits, Parsed, ParseField, Schema } from "./field.ts";
import type { BranchKey } from "./field-value.ts";
import type { AllValues, Flat, Opened, RecordOf } from "./objects.ts";
import type { TagValue } from "./tag.ts";
import type { TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";
import type { AsJson, MayOmit, SentValue, WireName } from "./wire-value.ts";

/** An object that holds the parsed field `P` at a dotted path. It is worked out only when read, so shapes may recur. */
export type JsonAt<
  Path extends string,
  P,
  V extends Vocabulary,
  IsOptional,
> = Path extends `${infer Head}.${infer Rest}`
  ? true extends IsOptional
    ? { [Key in Head]?: JsonAt<Rest, P, V, IsOptional> | undefined }
    : { [Key in Head]: JsonAt<Rest, P, V, IsOptional> }
  : true extends IsOptional
    ? { [Key in Path]?: ParsedJson<P, V> | undefined }
    : { [Key in Path]: ParsedJson<P, V> };

type FieldJson<F, V extends Vocabulary, Outer = never> = ParsedJson<ParseField<F, V, Outer>, V>;

type ParsedJson<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ? ContentJson<Form, Traits, Content, KeyTag, V> | ("nullable" extends Traits ? null : never)
    : never;

type ContentJson<Form, Traits, Content, KeyTag, V extends Vocabulary> = Form extends "tag"
  ? AsJson<SentValue<Traits>>
  : Form extends "shape"
    ? Opened<ShapeJson<Content, V, MemberTraits<Traits>>, Traits>
    : Form extends "list" | "stream"
      ? FieldJson<Content, V, ItemTraits<Traits>>[]
      : Form extends "by"
        ? BranchJson<Content, keyof Content, Traits, V>
        : Form extends "anyOf"
          ? FieldJson<Content, V>
          : Form extends "record" | "map"
            ? RecordOf<TagValue<KeyTag, V>, FieldJson<Content, V, EntryTraits<Traits>>>
            : Content extends Schema<infer Input>
              ? Input
              : unknown;

type ShapeJson<S, V extends Vocabulary, Outer> = Flat<
  AllValues<{ [Key in keyof S]: MemberJson<ParseField<S[Key], V, Outer>, Key, V> }>
>;

type MemberJson<P, Key, V extends Vocabulary> =
  P extends Parsed<unknown, infer Traits> ? JsonAt<WireName<Traits, Key>, P, V, MayOmit<Traits>> : never;

type BranchJson<Branches, Name, Traits, V extends Vocabulary> = Name extends keyof Branches
  ? Flat<
      Record<TraitText<Traits, "by">, AsJson<BranchKey<Name, Traits, V>>> &
        FieldJson<Branches[Name], V, BranchTraits<Traits>>
    >
  : never;
