import type { TagTraits, TraitText, WithoutWireName } from "./traits.ts";
import type { TypeExpression } from "./type-expression.ts";
import type { ImpliedTypes, Vocabulary } from "./vocabulary.ts";
import type { SplitMembers } from "./words.ts";

/** The `null` and `undefined` that words such as `nullable` and `optional` add to a type. */
export type AbsentValue<Traits> = "nullable" extends Traits
  ? null | UndefinedIfOptional<Traits>
  : UndefinedIfOptional<Traits>;

type UndefinedIfOptional<Traits> = "mayBeUndefined" extends Traits
  ? Traits & ("default" | "present") extends never
    ? undefined
    : never
  : never;

/** The type of a tag's value itself, without `null` and `undefined`. */
export type PresentValue<
  Traits,
  V extends Vocabulary,
  Members = SplitMembers<TraitText<Traits, "enum">>,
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
  : PresentValue<Traits, V> | AbsentValue<Traits>;

type TextValue<Tag, V extends Vocabulary, Outer> = Tag extends unknown
  ? TraitsValue<Outer | TagTraits<Tag, V>, V>
  : never;

/**
 * The result of a tag. The `infer` makes TypeScript cache it, which it does not do for a plain
 * branch.
 */
export type TagValue<Tag, V extends Vocabulary, Outer = never> =
  TextValue<WithoutWireName<Tag>, V, Outer> extends infer Value ? Value : never;
