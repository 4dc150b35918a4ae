// In types, a tag is parsed into a union of strings, its traits: "query[a] int[] nullable" gives
// "type:int[]" | "nullable" and a few more. TypeScript caches each answer by its arguments, so
// names and bounds, which change no type, are dropped as early as possible.
//
// The traits that are not simply a word of the tag:
//   leaf:int        the innermost type; with `collection` if it is inside one
//   implies:file    the source gives this type if the tag names none
//   mayBeUndefined  an absent value is `undefined`, unless there is a default
//   present         the field is read only if it was sent, so it is never `undefined`
//   inPartial       a field of a `partial` shape
//   open:int        the type of the keys that an `open` shape does not declare
//   ifAbsent:card   `default[card]` beside a `by`: the branch that an absent key picks
//   userWord        the tag has a word of the binder's own
//   replacedType    the binder has replaced a built-in type
//   dynamic         the tag is only known as `string`
//   unknown:word    a word that the binder does not have
//   gap             the tag is empty or has a spare space, where an editor may suggest a word
import type { TypeTraits } from "./type-expression.ts";
import type {
  ArgumentWord,
  BareWord,
  BoundRule,
  Collection,
  ImpliedTypes,
  KeyedSource,
  NamedSource,
  NamelessSource,
  NumericFact,
  OverridableArgumentWord,
  OverridableBareWord,
  OverridablePagingSetting,
  PagingSetting,
  ScalarWord,
  TextRule,
  UserWord,
  Vocabulary,
} from "./vocabulary.ts";
import type { SplitArguments, Trim, Words } from "./words.ts";

/**
 * What follows the colon in the traits of one kind: `TraitText<"type:int" | "nullable", "type">` is
 * `"int"`.
 */
export type TraitText<Traits, Kind extends string> = Traits extends `${Kind}:${infer Text}`
  ? Text
  : never;

/** Whether one of the traits fits the pattern. */
export type HasTrait<Traits, Pattern> = Traits & Pattern extends never ? false : true;

/** The traits of a tag. At run time: `parseTag`. */
export type TagTraits<Tag, V extends Vocabulary> = WordTraits<Words<Tag>, V>;

/**
 * A tag with its first name replaced: `query[page] int` gives `query[_] int`, which many fields
 * share.
 */
export type WithoutWireName<Tag> = Tag extends `${infer Head}[${infer Name}] ${infer Rest}`
  ? Head extends KeyedSource | "from"
    ? Name extends `?${string}` | `${string}][${string}`
      ? Tag
      : `${Head}[_] ${Rest}`
    : Tag
  : Tag extends `${infer Head extends KeyedSource | "from"}[${infer Name}]`
    ? Name extends `${string}][${string}`
      ? Tag
      : `${Head}[${Name extends `?${string}` ? "?_" : "_"}]`
    : Tag;

/** The traits without the enum, which differs in most tags and would defeat the cache. */
export type CommonTraits<Tag, V extends Vocabulary> = Exclude<TagTraits<Tag, V>, `enum:${string}`>;

type WordTraits<Word, V extends Vocabulary> = Word extends `${infer Head}[${infer Argument}]`
  ? Head extends BoundRule
    ? Argument extends `${number}`
      ? never
      : BoundTraits<Word, SplitArguments<Argument>>
    : Head extends ArgumentWord
      ? ArgumentTraits<Head, Argument>
      : Head extends KeyedSource
        ? SourceTraits<Word, ProbeOr<Head, Argument>> | PathTraits<Head, Argument>
        : OtherBracketedTraits<Word, Head, Argument, V>
  : string extends Word
    ? "dynamic"
    : BareTraits<Word & string, V>;

type OtherBracketedTraits<
  Word extends string,
  Head extends string,
  Argument extends string,
  V extends Vocabulary,
> = Head extends PagingSetting
  ? SourceTraits<"paging", "paging">
  : Word extends NamedSource
    ? SourceTraits<Word, Argument extends NumericFact ? "numericFact" : ProbeOr<never, Argument>>
    : Head extends ScalarWord<V> | Collection
      ? `type:${Word}` | TypeTraits<Word, V>
      : Head extends UserWord<V>
        ? UserWordTraits<Head, V> | (Head extends V["sources"] ? PathTraits<Head, Argument> : never)
        : Head extends "open"
          ? OpenTraits<Trim<Argument>, V>
          : Head extends OverridableArgumentWord
            ? ArgumentTraits<Head, Argument>
            : Head extends OverridablePagingSetting
              ? SourceTraits<"paging", "paging">
              : `unknown:${Head extends TakesNoFreeArgument ? Word : Head}`;

/** The type in `open[…]` is not the field's own, so only its mistakes count here. */
type OpenTraits<Type extends string, V extends Vocabulary> =
  "open" | `open:${Type}` | Extract<TypeTraits<Type, V>, `unknown:${string}`>;

type TakesNoFreeArgument = BareWord | OverridableBareWord | NamelessSource | "req" | "basicAuth";

type BareTraits<Word extends string, V extends Vocabulary> = Word extends "" | BareWord
  ? FlagTraits<Word>
  : Word extends KeyedSource | NamelessSource
    ? SourceTraits<Word, Word>
    : Word extends ScalarWord<V>
      ? `type:${Word}` | TypeTraits<Word, V>
      : Word extends "record" | "map"
        ? `type:${Word}`
        : Word extends UserWord<V>
          ? UserWordTraits<Word, V>
          : Word extends OverridableBareWord
            ? FlagTraits<Word>
            : `unknown:${Word}`;

/**
 * The trait of a bound such as `min[x]` that is no number. A `${…}` in the tag, or `1e999`, may be
 * one.
 */
type BoundTraits<Word extends string, Bound> = Bound extends
  | `${number}`
  | `${number}${"e" | "E"}${number}`
  ? never
  : Record<never, never> extends Record<Bound & string, unknown>
    ? never
    : `nonNumericBound:${Word}`;

/** For `query[page][size]`, the spelling that was meant. At run time: `checkPathSpelling`. */
type PathTraits<Head extends string, Name> = Name extends `${infer First}][${infer Rest}`
  ? Rest extends ""
    ? never
    : First extends `${string}${"[" | "]"}${string}`
      ? never
      : `meantPath:${Head}[${First}.${Dotted<Rest>}]`
  : never;

type Dotted<Path extends string> = Path extends `${infer First}][${infer Rest}`
  ? Rest extends ""
    ? First
    : `${First}.${Dotted<Rest>}`
  : Path;

type ProbeOr<Otherwise, Name> = Name extends `?${string}` ? "probe" : Otherwise;

type SourceTraits<Word extends string, Gives> =
  `source:${Word}` | `implies:${Gives & keyof ImpliedTypes}`;

type UserWordTraits<Word extends string, V extends Vocabulary> =
  "userWord" | (Word extends V["sources"] ? `source:${Word}` : never);

/** The traits of a word without brackets. */
type FlagTraits<Word> = Word extends "optional"
  ? "optional" | "mayBeUndefined"
  : Word extends "clearable"
    ? "clearable" | "nullable" | "mayBeUndefined"
    : Word extends TextRule
      ? `textRule:${Word}`
      : Word extends "unique"
        ? "listRule:unique"
        : Word extends ""
          ? "gap"
          : Word &
              (
                | "required"
                | "nullable"
                | "anyOf"
                | "partial"
                | "open"
                | "asJson"
                | "asNumber"
                | "coerce"
                | "credential"
              );

type ArgumentTraits<Head, Argument extends string> = Head extends
  | "enum"
  | "from"
  | "by"
  | "otherwise"
  | "prefix"
  ? `${Head}:${Argument}` | (Head extends "from" ? PathTraits<Head, Argument> : never)
  : Head extends "requiredWith"
    ? "mayBeUndefined"
    : Head extends "minItems" | "maxItems"
      ? `listRule:${Head}`
      : Head extends "pattern" | "scheme"
        ? `textRule:${Head}`
        : Head & "default";
