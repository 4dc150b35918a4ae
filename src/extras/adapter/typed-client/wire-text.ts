// A field in a query, a form, headers or cookies. Keys are sent flat, so structure is in their
// names.
import type {
  BranchTraits,
  EntryTraits,
  ItemTraits,
  MemberTraits,
  OptionTraits,
  Parsed,
  ParseField,
  Schema,
} from "../../../descriptor/infer/field.ts";
import type { SentKey } from "../../../descriptor/infer/field-value.ts";
import type { AllValues, IsUnion } from "../../../descriptor/infer/objects.ts";
import type { TagValue } from "../../../descriptor/infer/tag.ts";
import type { HasTrait, TraitText } from "../../../descriptor/infer/traits.ts";
import type { Vocabulary } from "../../../descriptor/infer/vocabulary.ts";
import type {
  AsText,
  MayOmit,
  Property,
  SentValue,
  WireName,
} from "../../../descriptor/infer/wire-value.ts";

/** The place of a field within its source. */
interface Position {
  /** `""` for a whole source. */
  name: string;
  /** `true` if something around the field may be left out. */
  optional: boolean;
  /** The shapes or `by` branches that enclose it, with `never` for a list or a record. */
  within: unknown[];
}

export interface At<
  Name extends string,
  IsOptional extends boolean,
  Within extends unknown[] = [],
> {
  name: Name;
  optional: IsOptional;
  within: Within;
}

type Inside<Shape, Traits, Here extends Position> = At<
  Here["name"],
  Here["optional"] | MayOmit<Traits>,
  [...Here["within"], Shape]
>;

type Join<Prefix extends string, Name extends string> = Prefix extends ""
  ? Name
  : `${Prefix}.${Name}`;

/** The keys of the parsed field `P`. */
export type TextKeys<P, V extends Vocabulary, Here extends Position> =
  P extends Parsed<infer Form, infer Traits, infer Content, infer KeyTag>
    ? "asJson" extends Traits
      ? Property<Here["name"], string, Here["optional"] | MayOmit<Traits>>
      : Form extends "tag"
        ? TagKeys<Traits, Here>
        : StructureKeys<Form, Traits, Content, KeyTag, V, Here> | ClearedKey<Traits, Here["name"]>
    : never;

type StructureKeys<
  Form,
  Traits,
  Content,
  KeyTag,
  V extends Vocabulary,
  Here extends Position,
  Shape = Form extends "shape" | "by" ? Content : never,
> =
  IsTooDeep<Shape, Here["within"]> extends true
    ? Record<`${Here["name"]}${string}`, unknown>
    : ContentKeys<Form, Traits, Content, KeyTag, V, Inside<Shape, Traits, Here>>;

/**
 * A recursive shape has endless keys, and TypeScript limits its depth. From a repeat, or eight
 * levels down, any key is allowed.
 */
type IsTooDeep<Shape, Within extends unknown[]> = Within["length"] extends 8
  ? true
  : [Shape] extends [never]
    ? false
    : [Shape] extends [Within[number]]
      ? true
      : false;

/** Blank text under its own name clears a whole structure. */
type ClearedKey<Traits, Name extends string> = "clearable" extends Traits
  ? Record<Exclude<Name, "">, "">
  : never;

type TagKeys<Traits, Here extends Position> = Here["name"] extends ""
  ? Record<string, unknown>
  : true extends Here["optional"] | MayOmitText<Traits>
    ? { [Key in Here["name"]]?: TagText<Traits> | undefined }
    : { [Key in Here["name"]]: TagText<Traits> };

/** In text, an absent list is empty and an absent `bool` is false. */
type MayOmitText<Traits> =
  | MayOmit<Traits>
  | ("required" extends Traits
      ? false
      : HasTrait<Traits, `type:${"bool" | "truthy" | "flag" | `${string}[]` | `set[${string}`}`>);

type TagText<Traits> =
  HasTrait<Traits, "implies:file" | "implies:fileHeader"> extends true
    ? Upload<SentValue<Traits>>
    :
        | AsText<SentValue<Traits>>
        | (true extends HasTrait<Traits, "clearable" | "nullable"> ? "" : never);

type Upload<Value> = Value extends readonly unknown[] ? Blob[] : Blob;

type ContentKeys<
  Form,
  Traits,
  Content,
  KeyTag,
  V extends Vocabulary,
  Here extends Position,
> = Form extends "shape"
  ? ShapeKeys<Content, Traits, V, Here>
  : Form extends "by"
    ? BranchKeys<Content, keyof Content, Traits, V, Here>
    : Form extends "list" | "stream"
      ? ListKeys<ParseField<Content, V, ItemTraits<Traits>>, Traits, V, Here>
      : Form extends "anyOf"
        ? TextKeys<ParseField<Content, V, OptionTraits<Traits>>, V, Here>
        : Form extends "record" | "map"
          ? EntryKeys<ParseField<Content, V, EntryTraits<Traits>>, TagValue<KeyTag, V>, V, Here>
          : Content extends Schema<infer Input>
            ? SchemaKeys<Input, Here>
            : unknown;

type SchemaKeys<Input, Here extends Position> = Here["name"] extends ""
  ? { [Key in keyof Input]: AsText<Input[Key]> }
  : Property<
      Here["name"],
      AsText<Input>,
      Here["optional"] | (undefined extends Input ? true : false)
    >;

type KeysUnder<Name extends string> = Record<Join<Name, string>, unknown>;

type ShapeKeys<S, Traits, V extends Vocabulary, Here extends Position> = IntersectMembers<{
  [Key in keyof S]: MemberKeys<ParseField<S[Key], V, MemberTraits<Traits>>, Key, V, Here>;
}> &
  ("open" extends Traits ? KeysUnder<Here["name"]> : unknown);

/**
 * Intersects a shape's members. Intersecting several unions multiplies them until TypeScript gives
 * up, so then each is merged into one object.
 */
type IntersectMembers<Members> =
  IsUnion<
    { [Key in keyof Members]: IsUnion<Members[Key]> extends true ? Key : never }[keyof Members]
  > extends true
    ? AllValues<{
        [Key in keyof Members]: IsUnion<Members[Key]> extends true
          ? Merged<Members[Key]>
          : Members[Key];
      }>
    : AllValues<Members>;

type MemberKeys<P, Key, V extends Vocabulary, Here extends Position> =
  P extends Parsed<unknown, infer Traits>
    ? TextKeys<
        P,
        V,
        At<Join<Here["name"], WireName<Traits, Key>>, Here["optional"], Here["within"]>
      >
    : never;

/** A list of scalars repeats its key. Any other list numbers its items, as in `rows[0].name`. */
type ListKeys<Item, Traits, V extends Vocabulary, Here extends Position> =
  Item extends Parsed<"tag", infer Own>
    ? Here["name"] extends ""
      ? Record<string, unknown>
      : Property<
          Here["name"],
          TagText<Own | (Traits & `implies:${string}`)>[],
          Here["optional"] | ("required" extends Traits ? false : true)
        >
    : Merged<TextKeys<Item, V, At<`${Here["name"]}[${number}]`, true, Here["within"]>>>;

type EntryKeys<Item, Key, V extends Vocabulary, Here extends Position> = [Key] extends [string]
  ? string extends Key
    ? KeysUnder<Here["name"]>
    : IntersectMembers<{
        [Name in Key]: TextKeys<Item, V, At<Join<Here["name"], Name>, true, Here["within"]>>;
      }>
  : KeysUnder<Here["name"]>;

/**
 * Merges a union of objects into one, whose keys are optional and take their type in any member.
 */
type Merged<Keys, Name extends PropertyKey = Keys extends unknown ? keyof Keys : never> = {
  [Key in Name]?: Keys extends unknown ? Keys[Key & keyof Keys] : never;
};

/** An absent key picks the branch of `default`, or else is an unticked box. */
type MayOmitKey<Name, Traits, V extends Vocabulary> =
  HasTrait<Traits, `ifAbsent:${string}`> extends true
    ? HasTrait<Traits, `ifAbsent:${Name & (string | number)}`>
    : SentKey<Name, Traits, V> extends false
      ? true
      : false;

type BranchKeys<
  Branches,
  Name,
  Traits,
  V extends Vocabulary,
  Here extends Position,
> = Name extends keyof Branches
  ? Property<
      Join<Here["name"], TraitText<Traits, "by">>,
      AsText<SentKey<Name, Traits, V>>,
      Here["optional"] | MayOmitKey<Name, Traits, V>
    > &
      TextKeys<ParseField<Branches[Name], V, BranchTraits<Traits>>, V, Here>
  : never;
