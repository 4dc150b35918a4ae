// An editor offers the string literals that a parameter takes, so a completion is the whole tag
// with one more word.
import type { Place } from "./mistakes.ts";
import type {
  ArgumentWord,
  BareWord,
  Collection,
  FormatWord,
  KeyedSource,
  NamedSource,
  NamelessSource,
  OverridableArgumentWord,
  OverridableBareWord,
  OverridablePagingSetting,
  PagingSetting,
  ScalarWord,
  UserWord,
  Vocabulary,
} from "./vocabulary.ts";

type SourceSuggestion<V extends Vocabulary> =
  | KeyedSource
  | NamelessSource
  | NamedSource<"">
  | V["sources"]
  | `${KeyedSource | PagingSetting | V["sources"] | Exclude<OverridablePagingSetting, UserWord<V>>}[`;

/** A word that needs an argument comes with its opening bracket. */
type Suggestion<V extends Vocabulary, Where extends Place> =
  | ScalarWord<V>
  | BareWord
  | "record"
  | "map"
  | Exclude<V["words"], V["sources"] | FormatWord>
  | Exclude<OverridableBareWord, UserWord<V>>
  | `${ArgumentWord | Collection | (V["words"] & FormatWord) | Exclude<OverridableArgumentWord, UserWord<V>>}[`
  | (Where extends "top" | "alone" ? SourceSuggestion<V> : never);

type StartingWith<Word, Typed extends string> = Word &
  `${Typed extends `${infer Open}]` ? Open : Typed}${string}`;

type Unpadded<Text> = Text extends ` ${infer Inside} ` ? Inside : never;

/** `Tag` with the half-typed word `Typed` replaced by each word that starts with it. */
export type WordCompletions<Tag extends string, Typed, V extends Vocabulary, Where extends Place> =
  string extends UserWord<V>
    ? never
    : Typed extends string
      ? ` ${Tag} ` extends `${infer Before} ${Typed} ${infer After}`
        ? Unpadded<`${Before} ${Exclude<StartingWith<Suggestion<V, Where>, Typed>, Typed>} ${After}`>
        : Tag extends `${infer Before}[${Typed}]${infer After}`
          ? `${Before}[${StartingWith<ScalarWord<V>, Typed>}]${After}`
          : never
      : never;

/** `Tag` followed by each word, if it is empty or ends in a space. */
export type NextWordCompletions<Tag, V extends Vocabulary, Where extends Place> = Tag extends
  | ""
  | `${string} `
  ? string extends UserWord<V>
    ? never
    : `${Tag}${Suggestion<V, Where>}`
  : never;
