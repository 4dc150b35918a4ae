// What a client that knows nothing of tags, such as Hono's `hc`, must send for a descriptor.
import type { Derived, DerivedVocabulary } from "../../../descriptor/infer/derived.ts";
import type { DescriptorOf, VocabularyFor } from "../../../descriptor/infer/descriptor.ts";
import type { Parsed, ParseField } from "../../../descriptor/infer/field.ts";
import type {
  FieldOfForm,
  FormVocabulary,
  HtmlFormField,
} from "../../../descriptor/infer/html-form.ts";
import type { CommonTraits, TraitText, WithoutWireName } from "../../../descriptor/infer/traits.ts";
import type { BuiltIn, Vocabulary } from "../../../descriptor/infer/vocabulary.ts";
import type { JsonEntry, JsonObject } from "../../../descriptor/infer/wire-json.ts";
import type { MayOmit, Property } from "../../../descriptor/infer/wire-value.ts";
import type { Unescaped } from "../../../descriptor/infer/words.ts";
import type { At, TextKeys } from "./wire-text.ts";

/** The part of a request that each source reads. */
interface Parts {
  query: "query";
  param: "param";
  header: "header";
  cookie: "cookie";
  form: "form";
  file: "form";
  fileHeader: "form";
  json: "json";
  body: "json";
}

type SentSource = keyof Parts | `${keyof Parts}[${string}`;

type InPart<Part extends string, Keys> = Property<
  Part,
  Keys,
  Record<never, never> extends Keys ? true : false
>;

/**
 * `hc` drops a path parameter that is 0 or false, so it may be given as text. The route may also
 * have parameters that no field reads.
 */
type AsParam<Keys> = {
  [Key in keyof Keys]:
    | Keys[Key]
    | (Keys[Key] extends number | bigint | boolean ? `${Keys[Key]}` : never);
} & Record<string, unknown>;

type InputAt<
  P extends Parsed,
  V extends Vocabulary,
  Part extends string,
  Name extends string,
  IsOptional extends boolean,
> = Part extends "json"
  ? JsonObject<
      JsonEntry<
        Name extends "" ? "json" : `json.${Name}`,
        P,
        IsOptional extends true ? true : MayOmit<P["traits"]>
      >,
      V
    >
  : Part extends "param"
    ? { param: AsParam<TextKeys<P, V, At<Unescaped<Name>, IsOptional>>> }
    : InPart<Part, TextKeys<P, V, At<Unescaped<Name>, IsOptional>>>;

type SourceInput<
  P extends Parsed,
  V extends Vocabulary,
  Source,
  IsOptional extends boolean,
> = Source extends `${infer Word extends keyof Parts}[${infer Name}]`
  ? Name extends `?${infer Probed}`
    ? InPart<Parts[Word], Property<Unescaped<Probed>, string | number | boolean, true>>
    : InputAt<P, V, Parts[Word], Name, IsOptional>
  : InputAt<P, V, Parts[Source & keyof Parts], "", IsOptional>;

/**
 * With several sources in a tag, none of them has to be sent. Nor does a credential, which a client
 * or a browser adds to every request.
 */
type ParsedInputs<
  P extends Parsed,
  V extends Vocabulary,
  All,
  Source = All,
> = Source extends SentSource
  ? SourceInput<
      P,
      V,
      Source,
      "credential" extends P["traits"] ? true : [All & SentSource] extends [Source] ? false : true
    >
  : never;

/** A union with one object for each source of each field, such as `{ query: { page: number } }`. */
type Inputs<P, V extends Vocabulary> =
  P extends Parsed<infer Form, infer Traits, infer Content>
    ? [Form, Traits] extends ["shape", never]
      ? string extends keyof Content
        ? never
        : { [Key in keyof Content]: Inputs<ParseField<Content[Key], V>, V> }[keyof Content]
      : [Content] extends [Derived<unknown, infer D>]
        ? Inputs<ParseField<D, DerivedVocabulary<Content>>, DerivedVocabulary<Content>>
        : [Content] extends [HtmlFormField]
          ? Inputs<
              ParseField<FieldOfForm<Content>, FormVocabulary<Content>>,
              FormVocabulary<Content>
            >
          : ParsedInputs<P, V, TraitText<Traits, "source">>
    : never;

type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

type AllInputs<D, V extends Vocabulary> = Intersection<Inputs<ParseField<D, V>, V>>;

/**
 * The parts of a request that a field reads, such as `"query"`. A required one is also `"query!"`.
 */
type PartsUsed<F, V extends Vocabulary> = F extends string
  ? `${TagParts<WithoutWireName<F>, V>}`
  : PartsOf<Inputs<ParseField<F, V>, V>>;

/**
 * Each step is wrapped in a template literal, since TypeScript does not cache a result that is a
 * conditional type's whole branch.
 */
type TagParts<Tag, V extends Vocabulary> = Tag extends unknown
  ? `${TraitsParts<CommonTraits<Tag, V>>}`
  : never;

type TraitsParts<Traits> = [Traits] extends [never]
  ? never
  : PartsOf<Inputs<Parsed<"tag", Traits>, BuiltIn>>;

type PartsOf<Input> = Input extends unknown
  ?
      | (keyof Input & string)
      | (Record<never, never> extends Input ? never : `${keyof Input & string}!`)
  : never;

type RequiredParts<Used> = Used extends `${infer Part}!` ? Part : never;

type KeysIn<Part, All> = Part extends keyof All ? All[Part] : never;

/**
 * Hono reads the top-level keys of every route's input. The types under them are costly, so they
 * are worked out only when a client uses them.
 */
type ByPart<D, V extends Vocabulary, Used, Needs extends string = RequiredParts<Used>> = {
  [Part in Needs]: KeysIn<Part, AllInputs<D, V>>;
} & {
  [Part in Exclude<Extract<Used, Parts[keyof Parts]>, Needs>]?: KeysIn<Part, AllInputs<D, V>>;
};

type DescriptorInput<D, V extends Vocabulary> = ByPart<
  D,
  V,
  string extends keyof D ? never : PartsUsed<D[keyof D], V>
>;

/**
 * What must be sent for the descriptor or plan `D` and the option `needs: N`, by part of the
 * request and under the names on the wire.
 */
export type WireInput<D, V = unknown, N = unknown> = D extends unknown
  ? DescriptorInput<
      [keyof N] extends [never] ? DescriptorOf<D> : DescriptorOf<D> & N,
      VocabularyFor<D, V>
    >
  : never;
