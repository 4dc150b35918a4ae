import type { OverridableScalars, Scalars, ScalarWord, Vocabulary } from "./vocabulary.ts";
import type { Trim } from "./words.ts";

type Tuple<Item, Length, Items extends unknown[] = []> = `${Items["length"]}` extends Length
  ? Items
  : Items["length"] extends 64
    ? Item[]
    : Tuple<Item, Length, [...Items, Item]>;

/** `Value`, or only the members of an `enum[…]` where there is one. */
type Narrow<Value, Members> = [Members] extends [never]
  ? Value
  : [Value] extends [string]
    ? Members
    : [Value, Members] extends [number, `${infer Literal extends number}`]
      ? Literal
      : [Value, Members] extends [bigint, `${infer Literal extends bigint}`]
        ? Literal
        : [Value, Members] extends [boolean, `${infer Literal extends boolean}`]
          ? Literal
          : Value;

/** These types normalize their value, so the result need not be spelt as the `enum` member is. */
type NormalizedType = "decimal" | "isoTime";

/** Takes one `[]` or `[3]` off the end of a type: the item's text and the length, or `false`. */
type ListOf<Text, Before extends string = ""> = Text extends `${infer Head}[${infer Rest}`
  ? Rest extends "]" | `${bigint}]`
    ? [`${Before}${Head}`, Rest extends `${infer Length}]` ? Length : never]
    : ListOf<Rest, `${Before}${Head}[`>
  : false;

/** The result of a type's text. At run time: `typeLayer`. */
export type TypeExpression<
  Text,
  V extends Vocabulary,
  Members = never,
> = Text extends keyof V["types"]
  ? Narrow<V["types"][Text], Members>
  : Text extends keyof Scalars
    ? Narrow<Scalars[Text], Members>
    : Text extends keyof OverridableScalars
      ? Narrow<OverridableScalars[Text], Text extends NormalizedType ? never : Members>
      : ListOf<Text> extends [infer Item, infer Length]
        ? Length extends ""
          ? TypeExpression<Item, V, Members>[]
          : Item extends V["formatters"]
            ? TypeExpression<Item, V, Members>
            : Tuple<TypeExpression<Item, V, Members>, Length>
        : Text extends `${infer Word}[${infer Inner}]`
          ? Bracketed<Word, Trim<Inner>, V, Members>
          : unknown;

/** A collection with its items' type, or a formatter with its argument. */
type Bracketed<Word, Inner, V extends Vocabulary, Members> = Word extends "set"
  ? Set<TypeExpression<Inner, V, Members>>
  : Word extends "record"
    ? Record<string, TypeExpression<Inner, V, Members>>
    : Word extends "stream"
      ? AsyncIterable<TypeExpression<Inner, V, Members>>
      : [Word, Inner] extends ["map", `${infer Key},${infer Item}`]
        ? Map<TypeExpression<Trim<Key>, V>, TypeExpression<Trim<Item>, V, Members>>
        : TypeExpression<Word, V, Members>;

/**
 * The traits of a type's text: `leaf:int`, `collection` if the leaf is inside one, and any
 * `unknown:word`.
 */
export type TypeTraits<Text, V extends Vocabulary> =
  Text extends ScalarWord<V>
    ? LeafTraits<Text, V>
    : ListOf<Text> extends [infer Item, infer Length]
      ?
          | TypeTraits<Item, V>
          | (Length extends "" ? "collection" : Item extends V["formatters"] ? never : "collection")
      : Text extends `${"set" | "record" | "stream"}[${infer Inner}]`
        ? "collection" | TypeTraits<Trim<Inner>, V>
        : Text extends `map[${infer Key},${infer Item}]`
          ?
              | "collection"
              | TypeTraits<Trim<Item>, V>
              | Extract<TypeTraits<Trim<Key>, V>, "userWord" | `unknown:${string}`>
          : Text extends `${infer Word extends V["formatters"]}[${string}]`
            ? LeafTraits<Word, V>
            : `unknown:${Text & string}`;

type LeafTraits<Word extends string, V extends Vocabulary> = Word extends keyof V["types"]
  ? Word extends keyof Scalars
    ? `leaf:${Word}` | "replacedType"
    : "userWord"
  : `leaf:${Word}`;
