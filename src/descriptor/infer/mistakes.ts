// The mistakes in a field that are compile errors, in the words of the `DescriptorError` that each
// would be. Only what is sure to fail at run time belongs here: test/types/differential.test.ts
// holds the two to each other.
import type { IsUnion } from "./objects.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { OwnWord, Scalars, Vocabulary } from "./vocabulary.ts";

/**
 * Where a field stands: in a descriptor or a group, alone as in `bindValue`, in a shape, in a list,
 * a record or a union, or after another tag, with which it has been judged already.
 */
export type Place = "top" | "alone" | "member" | "item" | "stacked";

export type NoSource = "names no source, such as query[name]";

export type UnknownWord<Traits> = `unknown word "${TraitText<Traits, "unknown">}"`;

/**
 * The messages for a field; `never` if it is sound, or if the binder's words are only known as
 * `string`.
 */
export type Mistake<Traits, Form, V extends Vocabulary, Here extends Place> =
  HasTrait<Traits, "dynamic" | `unknown:${string}`> extends true
    ? UnknownWord<Traits>
    : Here extends "stacked"
      ? never
      : string extends OwnWord<V>
        ? never
        :
            | SourceMistake<TraitText<Traits, "source">, Here>
            | (IsUnion<TraitText<Traits, "type">> extends true ? "has two types" : never)
            | `must have its whole path in one pair of brackets: write ${TraitText<Traits, "meantPath">}`
            | PresenceMistake<Traits>
            | RuleMistake<Traits, LeafOf<Traits, Form, V, Here>>
            | (Form extends "tag" ? LoneTagMistake<Traits> : never);

type SourceMistake<Source extends string, Here> = Here extends "top"
  ? [Source] extends [never]
    ? NoSource
    : never
  : Here extends "alone"
    ? never
    : `a field of a shape has no source, so ${BeforeBracket<Source>} does not belong here`;

type BeforeBracket<Word extends string> = Word extends `${infer Head}[${string}` ? Head : Word;

type PresenceMistake<Traits> = "required" extends Traits
  ? HasTrait<Traits, "optional" | "default" | "clearable"> extends true
    ? "cannot be required and also optional or have a default"
    : never
  : never;

/** Of a tag that nothing follows. */
type LoneTagMistake<Traits> =
  | `${NeedsField<Traits>} needs a field after its tag`
  | ("collection" extends Traits ? never : `${TraitText<Traits, "listRule">} needs a list`);

type NeedsField<Traits> = Traits extends `type:${infer Word extends "record" | "map"}`
  ? Word
  : Traits extends `by:${string}`
    ? "by"
    : Traits & "anyOf";

/**
 * The built-in type that the rules judge; `never` where they may judge something else, such as an
 * upload.
 */
type LeafOf<Traits, Form, V extends Vocabulary, Here> =
  HasTrait<Traits, "replaced" | "implies:file" | "implies:fileHeader"> extends true
    ? never
    : Exclude<
        HasTrait<Traits, `${"type" | "implies"}:${string}`> extends true
          ? TraitText<Traits, "leaf">
          : Form extends "tag"
            ? Exclude<"string", keyof V["types"]>
            : never,
        Here extends "item" ? "string" : never
      >;

type NumberWord = {
  [Word in keyof Scalars]: Scalars[Word] extends number | bigint ? Word : never;
}[keyof Scalars];
type NoText = NumberWord | "decimal" | "bool" | "truthy" | "flag" | "date" | "unix" | "unixMs";
type MeasuredInNumbers = Exclude<NumberWord, "duration"> | "decimal" | "string" | "uuid";

type RuleMistake<Traits, Leaf extends string> =
  | `${TraitText<Traits, "textRule">} is a rule for text, and does not apply to ${Leaf & NoText}`
  | (Leaf extends MeasuredInNumbers ? `${TraitText<Traits, "wordBound">} needs a number` : never);
