import type { NextWordCompletions, WordCompletions } from "./completions.ts";
import type { Derived, DerivedInShape } from "./derived.ts";
import type { CustomBinder, Parsed, ParseField, Schema } from "./field.ts";
import type { Mistake, NoSource, Place, UnknownWord } from "./mistakes.ts";
import type { CommonTraits, HasTrait, TagTraits, TraitText, WithoutWireName } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";

/**
 * The type that an argument `F` must have: `F` itself, with each bad tag replaced by its error
 * message and its completions. The compiler then shows that message.
 */
export type ExpectedField<F, V extends Vocabulary, Where extends Place> = F extends string
  ? IsValidAndComplete<WithoutWireName<F>, V, Where> extends true
    ? F
    : TagOrError<F, Mistake<TagTraits<F, V>, "tag", V, Where>, V, Where>
  : F extends readonly unknown[]
    ? ExpectedArray<F, V, Where>
    : F extends Schema
      ? Where extends "top"
        ? NoSource
        : F
      : F extends { "~plan": unknown } | CustomBinder | Derived
        ? Where extends "top"
          ? F
          : F extends Derived
            ? DerivedInShape
            : F
        : unknown extends F
          ? F
          : { [Key in keyof F]: ExpectedField<F[Key], V, Where extends "top" ? Where : "member"> };

/**
 * A shortcut for the usual tag. TypeScript caches the answer for all tags that differ only in their
 * name.
 */
type IsValidAndComplete<Tag, V extends Vocabulary, Where extends Place> =
  MistakeOrGap<CommonTraits<Tag, V>, V, Where> extends never ? true : false;

type MistakeOrGap<Traits, V extends Vocabulary, Where extends Place> = "gap" extends Traits
  ? "gap"
  : Mistake<Traits, "tag", V, Where>;

type ExpectedArray<F, V extends Vocabulary, Where extends Place> = F extends readonly [infer Item]
  ? Where extends "top"
    ? NoSource
    : readonly [ExpectedField<Item, V, "item">]
  : F extends readonly [infer Tag extends string, ...unknown[]]
    ? {
        [Index in keyof F]: Index extends "0"
          ? TagOrError<
              Tag,
              FirstTagMistake<ParseField<F, V>, TagTraits<Tag, V>, V, Where>,
              V,
              Where
            >
          : ExpectedField<F[Index], V, PlaceAfter<TagTraits<Tag, V>>>;
      }
    : { [Index in keyof F]: ExpectedField<F[Index], V, "stacked"> };

type PlaceAfter<Traits> =
  HasTrait<Traits, "anyOf" | `type:${"record" | "map" | "stream"}`> extends true
    ? "item"
    : "stacked";

/**
 * In `[tag, [tag2, …]]`, mistakes in the combined words are shown on the first tag. An unknown word
 * is shown on its own tag.
 */
type FirstTagMistake<P, Own, V extends Vocabulary, Where extends Place> =
  P extends Parsed<infer Form, infer Traits>
    ? Exclude<Mistake<Traits, Form, V, Where>, UnknownWord<Traits>> | UnknownWord<Own>
    : never;

type TagOrError<Tag extends string, Message, V extends Vocabulary, Where extends Place> = [
  Message,
] extends [never]
  ? Tag | NextWordCompletions<Tag, V, Where>
  : ErrorWithCompletions<
      Message,
      | NextWordCompletions<Tag, V, Where>
      | WordCompletions<Tag, TraitText<TagTraits<Tag, V>, "unknown">, V, Where>
    >;

/**
 * Where there are completions the message goes in an object, or an editor would offer it as one of
 * them.
 */
type ErrorWithCompletions<Message, Completions> = [Completions] extends [never]
  ? Message
  : Completions | { error: Message };
