// The mistakes that are compile errors, worded as their `DescriptorError`s are. Only what is sure
// to fail at run time belongs here, which test/types/differential.test.ts checks.
import type { IsUnion } from "./objects.ts";
import type { HasTrait, TraitText } from "./traits.ts";
import type { Scalars, UserWord, Vocabulary } from "./vocabulary.ts";

/**
 * Where a field stands. `top`: in a descriptor or a group. `alone`: as in `bindValue`. `member`: in
 * a shape. `item`: in a list, a record or a union. `stacked`: after another tag, which shows its
 * errors.
 */
export type Place = "top" | "alone" | "member" | "item" | "stacked";

export type NoSource = "names no source, such as query[name]";

export type UnknownWord<Traits> = `unknown word "${TraitText<Traits, "unknown">}"`;

/**
 * The messages for a field; `never` if it is sound, or if the binder's words are only known as
 * `string`.
 */
export type Mistake<Traits, Form, V extends Vocabulary, Where extends Place> =
  HasTrait<Traits, "dynamic" | `unknown:${string}`> extends true
    ? UnknownWord<Traits>
    : Where extends "stacked"
      ? never
      : string extends UserWord<V>
        ? never
        :
            | SourceMistake<TraitText<Traits, "source">, Where>
            | (IsUnion<TraitText<Traits, "type">> extends true ? "has two types" : never)
            | `must have its whole path in one pair of brackets: write ${TraitText<Traits, "meantPath">}`
            | PresenceMistake<Traits>
            | RuleMistake<Traits, LeafOf<Traits, Form, V, Where>>
            | (Form extends "tag" ? LoneTagMistake<Traits> : never);

type SourceMistake<Source extends string, Where> = Where extends "top"
  ? [Source] extends [never]
    ? NoSource
    : never
  : Where extends "alone"
    ? never
    : `a field of a shape has no source, so ${BeforeBracket<Source>} does not belong here`;

type BeforeBracket<Word extends string> = Word extends `${infer Head}[${string}` ? Head : Word;

type PresenceMistake<Traits> = "required" extends Traits
  ? HasTrait<Traits, "optional" | "default" | "clearable"> extends true
    ? "cannot be required and also optional or have a default"
    : never
  : never;

/** The mistakes of a tag that has no field after it. */
type LoneTagMistake<Traits> =
  | `${NeedsField<Traits>} needs a field after its tag`
  | ("collection" extends Traits ? never : `${TraitText<Traits, "listRule">} needs a list`);

type NeedsField<Traits> = Traits extends `type:${infer Word extends "record" | "map"}`
  ? Word
  : Traits extends `by:${string}`
    ? "by"
    : Traits extends `otherwise:${string}`
      ? "otherwise"
      : Traits & "anyOf";

/**
 * The built-in type that the rules apply to; `never` where that is not certain, as for an upload.
 */
type LeafOf<Traits, Form, V extends Vocabulary, Where> =
  HasTrait<Traits, "replacedType" | "implies:file" | "implies:fileHeader"> extends true
    ? never
    : Exclude<
        HasTrait<Traits, `${"type" | "implies"}:${string}`> extends true
          ? TraitText<Traits, "leaf">
          : Form extends "tag"
            ? Exclude<"string", keyof V["types"]>
            : never,
        Where extends "item" ? "string" : never
      >;

type NumberWord = {
  [Word in keyof Scalars]: Scalars[Word] extends number | bigint ? Word : never;
}[keyof Scalars];
type NonTextType = NumberWord | "decimal" | "bool" | "truthy" | "flag" | "date" | "unix" | "unixMs";
type TypeWithNumericBounds = Exclude<NumberWord, "duration"> | "decimal" | "string" | "uuid";

type RuleMistake<Traits, Leaf extends string> =
  | `${TraitText<Traits, "textRule">} is a rule for text, and does not apply to ${Leaf & NonTextType}`
  | (Leaf extends "int64" | "uint64" | "decimal"
      ? never
      : `${Traits & "asNumber"} needs an int64, a uint64 or a decimal, with no prefix or format`)
  | (Leaf extends TypeWithNumericBounds
      ? `${TraitText<Traits, "nonNumericBound">} needs a number`
      : never);
