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
  OwnWord,
  PagingSetting,
  ScalarWord,
  Vocabulary,
  YieldingArgumentWord,
  YieldingBareWord,
} from "./vocabulary.ts";

type SourceOffer<V extends Vocabulary> =
  | KeyedSource
  | NamelessSource
  | NamedSource<"">
  | V["sources"]
  | `${KeyedSource | PagingSetting | V["sources"]}[`;

/** A word that needs an argument comes with its opening bracket. */
type Offer<V extends Vocabulary, Here extends Place> =
  | ScalarWord<V>
  | BareWord
  | "record"
  | "map"
  | Exclude<V["words"], V["sources"] | FormatWord>
  | Exclude<YieldingBareWord, OwnWord<V>>
  | `${ArgumentWord | Collection | (V["words"] & FormatWord) | Exclude<YieldingArgumentWord, OwnWord<V>>}[`
  | (Here extends "top" | "alone" ? SourceOffer<V> : never);

type Starting<Word, Stem extends string> = Word &
  `${Stem extends `${infer Open}]` ? Open : Stem}${string}`;

type Unpadded<Text> = Text extends ` ${infer Inside} ` ? Inside : never;

/** `Tag` with each word that begins as `Stem` does in its place. */
export type Completed<Tag extends string, Stem, V extends Vocabulary, Here extends Place> =
  string extends OwnWord<V>
    ? never
    : Stem extends string
      ? ` ${Tag} ` extends `${infer Before} ${Stem} ${infer After}`
        ? Unpadded<`${Before} ${Exclude<Starting<Offer<V, Here>, Stem>, Stem>} ${After}`>
        : Tag extends `${infer Before}[${Stem}]${infer After}`
          ? `${Before}[${Starting<ScalarWord<V>, Stem>}]${After}`
          : never
      : never;

/** `Tag` followed by each word, if it is empty or ends in a space. */
export type Continued<Tag, V extends Vocabulary, Here extends Place> = Tag extends "" | `${string} `
  ? string extends OwnWord<V>
    ? never
    : `${Tag}${Offer<V, Here>}`
  : never;
