import type { Completed, Continued } from "./completions.ts";
import type { CustomBinder, Parsed, ParseField, Schema } from "./field.ts";
import type { Mistake, NoSource, Place, UnknownWord } from "./mistakes.ts";
import type { CommonTraits, HasTrait, Nameless, TagTraits, TraitText } from "./traits.ts";
import type { Vocabulary } from "./vocabulary.ts";

/**
 * `F` with the type of each bad tag replaced by its error message, and by what it may be meant to
 * become.
 */
export type Corrected<F, V extends Vocabulary, Here extends Place> = F extends string
  ? IsFinished<Nameless<F>, V, Here> extends true
    ? F
    : Explained<F, Mistake<TagTraits<F, V>, "tag", V, Here>, V, Here>
  : F extends readonly unknown[]
    ? CorrectedArray<F, V, Here>
    : F extends Schema
      ? Here extends "top"
        ? NoSource
        : F
      : F extends { "~plan": unknown } | CustomBinder
        ? F
        : unknown extends F
          ? F
          : { [Key in keyof F]: Corrected<F[Key], V, Here extends "top" ? Here : "member"> };

/** Most tags are, and this answer is shared by all that differ only in their names. */
type IsFinished<Tag, V extends Vocabulary, Here extends Place> =
  Remarks<CommonTraits<Tag, V>, V, Here> extends never ? true : false;

type Remarks<Traits, V extends Vocabulary, Here extends Place> = "gap" extends Traits
  ? "gap"
  : Mistake<Traits, "tag", V, Here>;

type CorrectedArray<F, V extends Vocabulary, Here extends Place> = F extends readonly [infer Item]
  ? Here extends "top"
    ? NoSource
    : readonly [Corrected<Item, V, "item">]
  : F extends readonly [infer Tag extends string, ...unknown[]]
    ? {
        [Index in keyof F]: Index extends "0"
          ? Explained<Tag, FirstTagMistake<ParseField<F, V>, TagTraits<Tag, V>, V, Here>, V, Here>
          : Corrected<F[Index], V, PlaceAfter<TagTraits<Tag, V>>>;
      }
    : { [Index in keyof F]: Corrected<F[Index], V, "stacked"> };

type PlaceAfter<Traits> =
  HasTrait<Traits, "anyOf" | `type:${"record" | "map" | "stream"}`> extends true
    ? "item"
    : "stacked";

/** The first tag answers for all that are stacked on it, except for their unknown words. */
type FirstTagMistake<P, Own, V extends Vocabulary, Here extends Place> =
  P extends Parsed<infer Form, infer Traits>
    ? Exclude<Mistake<Traits, Form, V, Here>, UnknownWord<Traits>> | UnknownWord<Own>
    : never;

type Explained<Tag extends string, Message, V extends Vocabulary, Here extends Place> = [
  Message,
] extends [never]
  ? Tag | Continued<Tag, V, Here>
  : WithOffers<
      Message,
      Continued<Tag, V, Here> | Completed<Tag, TraitText<TagTraits<Tag, V>, "unknown">, V, Here>
    >;

/** Beside completions the message is no string, or an editor would offer it too. */
type WithOffers<Message, Offers> = [Offers] extends [never] ? Message : Offers | { error: Message };
