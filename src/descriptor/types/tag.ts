// A tag is split into a union of its words. Each word is then judged alone, and the checker remembers its answer for
// every other tag that has it.
import type { FileHeader, Paging, StreamedPart } from "../../model/values.ts";
import type {
  ArgumentWord,
  BareWord,
  NamedSource,
  NumericFact,
  PagingSetting,
  Scalars,
  Vocabulary,
} from "./vocabulary.ts";

/** The words of a tag, as a union. Twin: `words`. */
export type Words<Tag, Found = never> = Tag extends `${infer Word} ${infer Rest}`
  ? Word extends `${string}]`
    ? Words<Rest, Found | Word>
    : Word extends `${string}[${string}`
      ? Tag extends `${infer Open}] ${infer After}`
        ? Words<After, Found | `${Open}]`>
        : Found | Tag
      : Words<Rest, Found | Word>
  : Found | Tag;

type PlainSource = "query" | "param" | "header" | "cookie" | "form" | "json" | "body" | "key";

type Trim<Text> = Text extends ` ${infer Rest}` ? Trim<Rest> : Text extends `${infer Rest} ` ? Trim<Rest> : Text;
type Split<Text, Found = never> = Text extends `${infer Item},${infer Rest}`
  ? Split<Rest, Found | Trim<Item>>
  : Found | Trim<Text>;
type Tuple<Item, Length, Items extends unknown[] = []> = `${Items["length"]}` extends Length
  ? Items
  : Items["length"] extends 64
    ? Item[]
    : Tuple<Item, Length, [...Items, Item]>;

type ScalarWord<V extends Vocabulary> = keyof Scalars | keyof V["types"];
type TypeHead<V extends Vocabulary> = ScalarWord<V> | "set" | "record" | "map";

/** `Value`, or only the members of an `enum[…]` where there is one. */
type Narrow<Value, Members> = [Members] extends [never]
  ? Value
  : [Value] extends [string]
    ? Members
    : [Value, Members] extends [number, `${infer Literal extends number}`]
      ? Literal
      : [Value, Members] extends [bigint, `${infer Literal extends bigint}`]
        ? Literal
        : Value;

/** Takes one `[]` or `[3]` off the end of a type: the item's text and the length, or `false`. */
type ListOf<Text, Before extends string = ""> = Text extends `${infer Head}[${infer Rest}`
  ? Rest extends "]" | `${bigint}]`
    ? [`${Before}${Head}`, Rest extends `${infer Length}]` ? Length : never]
    : ListOf<Rest, `${Before}${Head}[`>
  : false;

/** The result of a type's text. Twin: `typeExpression`. */
type TypeExpression<Text, V extends Vocabulary, Members = never> = Text extends keyof V["types"]
  ? Narrow<V["types"][Text], Members>
  : Text extends keyof Scalars
    ? Narrow<Scalars[Text], Members>
    : ListOf<Text> extends [infer Item, infer Length]
      ? Length extends ""
        ? TypeExpression<Item, V, Members>[]
        : Item extends V["formatters"]
          ? TypeExpression<Item, V, Members>
          : Tuple<TypeExpression<Item, V, Members>, Length>
      : Text extends `${infer Word}[${infer Inner}]`
        ? Word extends "set"
          ? Set<TypeExpression<Trim<Inner>, V, Members>>
          : Word extends "record"
            ? Record<string, TypeExpression<Trim<Inner>, V, Members>>
            : Word extends "stream"
              ? AsyncIterable<TypeExpression<Trim<Inner>, V, Members>>
              : [Word, Inner] extends ["map", `${infer Key},${infer Item}`]
                ? Map<TypeExpression<Trim<Key>, V>, TypeExpression<Trim<Item>, V, Members>>
                : TypeExpression<Word, V, Members>
        : unknown;

/** The unknown word inside a type's text, if there is one. */
type BadType<Text, V extends Vocabulary> =
  Text extends ScalarWord<V>
    ? never
    : ListOf<Text> extends [infer Item, unknown]
      ? BadType<Item, V>
      : Text extends `${"set" | "record" | "stream"}[${infer Inner}]`
        ? BadType<Trim<Inner>, V>
        : Text extends `map[${infer Key},${infer Item}]`
          ? BadType<Trim<Key> | Trim<Item>, V>
          : Text extends `${V["formatters"]}[${string}]`
            ? never
            : Text;

/** The words that the run-time parser would refuse. Twin: `parseTag`. */
export type BadWord<Word, V extends Vocabulary> = Word extends "" | BareWord | NamedSource | V["words"]
  ? never
  : Word extends `${infer Head}[${string}]`
    ? Head extends ArgumentWord | V["words"]
      ? never
      : Head extends TypeHead<V>
        ? BadType<Word, V>
        : Head extends BareWord | "req" | "basicAuth"
          ? Word
          : Head
    : Word extends ScalarWord<V>
      ? never
      : Word;

type TypeWord<Word, V extends Vocabulary> = Word extends `${infer Head}[${string}`
  ? Head extends TypeHead<V>
    ? Word
    : never
  : Word extends ScalarWord<V>
    ? Word
    : never;

type EnumMembers<Word> = Word extends `enum[${infer List}]` ? Split<List> : never;

/** The type that a source gives when the tag names none. */
type Implied<Word> = Word extends `${infer Head}[${infer Name}]`
  ? Name extends `?${string}`
    ? Head extends BareWord | "req" | "basicAuth"
      ? boolean
      : never
    : Word extends `req[${NumericFact}]`
      ? number
      : Head extends PagingSetting
        ? Paging
        : Implied<Head>
  : Word extends keyof ImpliedByWord
    ? ImpliedByWord[Word]
    : never;

interface ImpliedByWord {
  file: File;
  fileHeader: FileHeader;
  rawBody: Scalars["bytes"];
  multipart: AsyncIterable<StreamedPart>;
  paging: Paging;
}

/** What the presence words add to a field's type. */
export type Absent<Word> =
  | ("nullable" extends Word ? null : never)
  | (Word & ("optional" | `requiredWith[${string}`) extends never
      ? never
      : Word & `default[${string}` extends never
        ? undefined
        : never);

/** The type of the value itself, without `null` and `undefined`. */
export type Present<Word, V extends Vocabulary, Text = TypeWord<Word, V>> = [Text] extends [never]
  ? Implied<Word> extends never
    ? TypeExpression<"string", V, EnumMembers<Word>>
    : Implied<Word>
  : TypeExpression<Text, V, EnumMembers<Word>>;

type WordsValue<Word, V extends Vocabulary> = Present<Word, V> | Absent<Word>;

/** A tag without a leading `query[name]`, which says nothing of the type. What remains recurs from field to field. */
export type Essence<Tag> = Tag extends `${string}[?${string}`
  ? Tag
  : Tag extends `${PlainSource}[${string}`
    ? Tag extends `${string}] ${infer Rest}`
      ? Rest
      : Tag extends `${string}]`
        ? ""
        : Tag
    : Tag;

export type EssenceValue<Text, V extends Vocabulary> = string extends Text ? unknown : WordsValue<Words<Text>, V>;

/** The result of a tag. One that is only known as `string` gives `unknown`. */
export type TagValue<Tag, V extends Vocabulary> = Tag extends string ? EssenceValue<Essence<Tag>, V> : never;
