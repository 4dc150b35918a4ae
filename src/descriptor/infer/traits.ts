// A tag is read as a union of traits: what its words say about types, such as "nullable" or
// "type:int[]". The checker remembers each answer by its arguments, so whatever says nothing, a
// name or a bound, is dropped as early as can be.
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
  OwnWord,
  PagingSetting,
  ScalarWord,
  TextRule,
  Vocabulary,
  YieldingArgumentWord,
  YieldingBareWord,
} from "./vocabulary.ts";
import type { SplitArguments, Words } from "./words.ts";

/**
 * What follows the colon in the traits of one kind: `TraitText<"type:int" | "nullable", "type">` is
 * `"int"`.
 */
export type TraitText<Traits, Kind extends string> = Traits extends `${Kind}:${infer Text}`
  ? Text
  : never;

/** Whether one of the traits fits the pattern. */
export type HasTrait<Traits, Pattern> = Traits & Pattern extends never ? false : true;

/** The traits of a tag. Twin: `tagOf`. */
export type TagTraits<Tag, V extends Vocabulary> = WordTraits<Words<Tag>, V>;

/** A tag whose leading name on the wire is `_`. What remains recurs from field to field. */
export type Nameless<Tag> = Tag extends `${infer Head}[${infer Name}] ${infer Rest}`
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

/**
 * The traits of a tag but for its enum, which is seldom the same twice and says nothing of presence
 * or mistakes.
 */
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
      : Head extends OwnWord<V>
        ? OwnTraits<Head, V> | (Head extends V["sources"] ? PathTraits<Head, Argument> : never)
        : Head extends YieldingArgumentWord
          ? ArgumentTraits<Head, Argument>
          : `unknown:${Head extends TakesNoFreeArgument ? Word : Head}`;

type TakesNoFreeArgument = BareWord | YieldingBareWord | NamelessSource | "req" | "basicAuth";

type BareTraits<Word extends string, V extends Vocabulary> = Word extends "" | BareWord
  ? FlagTraits<Word>
  : Word extends KeyedSource | NamelessSource
    ? SourceTraits<Word, Word>
    : Word extends ScalarWord<V>
      ? `type:${Word}` | TypeTraits<Word, V>
      : Word extends "record" | "map"
        ? `type:${Word}`
        : Word extends OwnWord<V>
          ? OwnTraits<Word, V>
          : Word extends YieldingBareWord
            ? FlagTraits<Word>
            : `unknown:${Word}`;

/** A hole in a template may be filled with a number, and `1e999` is one only at run time. */
type BoundTraits<Word extends string, Bound> = Bound extends
  | `${number}`
  | `${number}${"e" | "E"}${number}`
  ? never
  : Record<never, never> extends Record<Bound & string, unknown>
    ? never
    : `wordBound:${Word}`;

/** For `query[page][size]`, the spelling that was meant. Twin: `checkPathSpelling`. */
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

type OwnTraits<Word extends string, V extends Vocabulary> =
  "own" | (Word extends V["sources"] ? `source:${Word}` : never);

/**
 * `mayLack`: an absent value is `undefined`, unless there is a default. `gap`: there is room for a
 * word.
 */
type FlagTraits<Word> = Word extends "optional"
  ? "optional" | "mayLack"
  : Word extends "clearable"
    ? "clearable" | "nullable" | "mayLack"
    : Word extends TextRule
      ? `textRule:${Word}`
      : Word extends "unique"
        ? "listRule:unique"
        : Word extends ""
          ? "gap"
          : Word & ("required" | "nullable" | "anyOf" | "partial" | "open" | "asJson");

type ArgumentTraits<Head, Argument extends string> = Head extends "enum" | "from" | "by" | "prefix"
  ? `${Head}:${Argument}` | (Head extends "from" ? PathTraits<Head, Argument> : never)
  : Head extends "requiredWith"
    ? "mayLack"
    : Head extends "minItems" | "maxItems"
      ? `listRule:${Head}`
      : Head extends "pattern" | "scheme"
        ? `textRule:${Head}`
        : Head & "default";
