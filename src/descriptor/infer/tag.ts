import type { Nameless, TagTraits, TraitText } from "./traits.ts";
import type { TypeExpression } from "./type-expression.ts";
import type { ImpliedTypes, Vocabulary } from "./vocabulary.ts";
import type { SplitArguments } from "./words.ts";

/**
 * What the presence words add to a type. `present` is said of a field that is read only if it was
 * sent.
 */
export type Absent<Traits> = "nullable" extends Traits ? null | Lacking<Traits> : Lacking<Traits>;

type Lacking<Traits> = "mayLack" extends Traits
  ? Traits & ("default" | "present") extends never
    ? undefined
    : never
  : never;

/** The type of a tag's value itself, without `null` and `undefined`. */
export type Present<
  Traits,
  V extends Vocabulary,
  Members = SplitArguments<TraitText<Traits, "enum">>,
  Type = TraitText<Traits, "type">,
> = [Type] extends [never]
  ? TraitText<Traits, "implies"> extends infer Source extends keyof ImpliedTypes
    ? [Source] extends [never]
      ? TypeExpression<"string", V, Members>
      : ImpliedTypes[Source]
    : never
  : TypeExpression<Type, V, Members>;

/** The result of a tag with these traits. One that is only known as `string` gives `unknown`. */
export type TraitsValue<Traits, V extends Vocabulary> = "dynamic" extends Traits
  ? unknown
  : Present<Traits, V> | Absent<Traits>;

type TextValue<Tag, V extends Vocabulary, Outer> = Tag extends unknown
  ? TraitsValue<Outer | TagTraits<Tag, V>, V>
  : never;

/**
 * The result of a tag. The checker remembers no answer that is a whole branch, so this one goes
 * through `infer`.
 */
export type TagValue<Tag, V extends Vocabulary, Outer = never> =
  TextValue<Nameless<Tag>, V, Outer> extends infer Value ? Value : never;
