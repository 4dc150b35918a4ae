// The parameters of a plan's path that no field reads, as one under `needs` may on the server.
// At run time: `addUnreadParams`.

import type { Derived } from "../../descriptor/infer/derived.ts";
import type { Parsed, ParseField } from "../../descriptor/infer/field.ts";
import type { TraitText } from "../../descriptor/infer/traits.ts";
import type { Vocabulary } from "../../descriptor/infer/vocabulary.ts";

/** The names of the path parameters that a field reads; `string` if it may read any. */
type ReadParams<F, V extends Vocabulary> =
  F extends Derived<unknown, infer D>
    ? ReadParams<D, V>
    : ParseField<F, V> extends Parsed<infer Form, infer Traits, infer Content>
      ? [Form, Traits] extends ["shape", never]
        ? string extends keyof Content
          ? string
          : ReadParams<Content[keyof Content], V>
        : "dynamic" extends Traits
          ? string
          : ParamName<TraitText<Traits, "source">>
      : never;

type ParamName<Source> = Source extends `param[${infer Name}]`
  ? Name
  : Source extends "param"
    ? string
    : never;

type Before<Text, Sign extends string> = Text extends `${infer Head}${Sign}${string}` ? Head : Text;

type NameIn<Text> = Before<Before<Before<Before<Text, "{">, "(">, "?">, "}">;

/** A parameter that is not surely needed is written `name?`. */
type SegmentParams<Segment> = Segment extends `${":" | "*"}${infer Text}` | `{${infer Text}}`
  ? NameIn<Text> extends `${infer First}${"." | "-"}:${infer Rest}`
    ? `${First}?` | `${Before<Rest, ".">}?`
    : NameIn<Text> extends `${string}${"." | "-" | ":" | '"' | "*" | "\\"}${string}`
      ? `${Before<NameIn<Text>, ".">}?`
      : Text extends `${string}?`
        ? `${NameIn<Text>}?`
        : Exclude<NameIn<Text>, "">
  : never;

type PathParams<Path> = Path extends `${infer Start}{/${infer Optional}`
  ? PathParams<Start> | `${Before<PathParams<Optional>, "?"> & string}?`
  : Path extends `${infer Segment}/${infer Rest}`
    ? SegmentParams<Segment> | PathParams<Rest>
    : SegmentParams<Path>;

type ParamValues<Params, Read, Taken> = {
  [Name in Exclude<Params, `${string}?` | Read | Taken> & string]: string;
} & {
  [Name in Exclude<Before<Params, "?">, (string extends Read ? never : Read) | Taken> &
    string]?: string;
};

/** The values for the parameters of `Path` that the descriptor `D` neither reads nor has a key for. */
export type UnreadParams<Path, D, V extends Vocabulary> = [PathParams<Path>] extends [never]
  ? unknown
  : ParamValues<PathParams<Path>, ReadParams<D, V>, keyof D>;
