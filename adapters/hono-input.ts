// What Hono's `hc` and `testClient` must send for a descriptor, under the names on the wire.
import type { Schema } from "../src/descriptor/types/descriptor.ts";
import type { Flat, Has, TagOf } from "../src/descriptor/types/field.ts";
import type { BadWord, Present } from "../src/descriptor/types/tag.ts";
import type { BuiltIn } from "../src/descriptor/types/vocabulary.ts";

type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** `hc` writes a value with `String`, so what does not read back that way is given as text. */
type AsText<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | bigint | boolean | Blob
    ? Value
    : Value extends URL
      ? URL | string
      : Value extends Date | Uint8Array
        ? string
        : Value extends readonly (infer Item)[] | Set<infer Item>
          ? AsText<Item>[]
          : unknown;

type AsJson<Value> = unknown extends Value
  ? unknown
  : Value extends string | number | boolean | null
    ? Value
    : Value extends bigint
      ? string | number
      : Value extends Date | URL
        ? Value | string
        : Value extends Uint8Array
          ? string
          : Value extends Set<infer Item> | AsyncIterable<infer Item>
            ? AsJson<Item>[]
            : Value extends Map<unknown, infer Item>
              ? Record<string, AsJson<Item>>
              : { [Key in keyof Value]: AsJson<Value[Key]> };

/** The value of a tag before its place is known. A binder's own words may stand for anything. */
type Sent<Word> = [BadWord<Word, BuiltIn>] extends [never]
  ? Has<Word, "unix" | "unixMs"> extends true
    ? number
    : Present<Word, BuiltIn> | (Has<Word, "duration"> extends true ? string : never)
  : unknown;

type MayOmit<Word> = Has<Word, "optional" | `default[${string}` | `requiredWith[${string}` | `${string}[?${string}`>;
/** In text, an absent list is empty and an absent `bool` is false. */
type MayOmitText<Word> =
  MayOmit<Word> extends true
    ? true
    : "required" extends Word
      ? false
      : Has<Word, "bool" | "truthy" | `${string}[]` | `set[${string}`>;

type Property<Name extends string, Value, IsOptional> = true extends IsOptional
  ? { [Key in Name]?: Value | undefined }
  : { [Key in Name]: Value };

type ContentOf<F> = F extends readonly [string, infer Content] ? Content : F;
type Renamed<Word> = Word extends `from[${infer Name}]` ? Name : never;
type WireName<F, Key> = [Renamed<TagOf<F>>] extends [never] ? Key & string : Renamed<TagOf<F>>;

type JsonAt<Path extends string, Value, IsOptional> = Path extends `${infer Head}.${infer Rest}`
  ? Property<Head, JsonAt<Rest, Value, IsOptional>, IsOptional>
  : Property<Path, Value, IsOptional>;

type JsonOf<F, Content = ContentOf<F>> =
  | ("nullable" extends TagOf<F> ? null : never)
  | (Content extends string
      ? AsJson<Sent<TagOf<F>>>
      : Content extends Schema<infer Input>
        ? Input
        : Content extends readonly [infer Item]
          ? JsonOf<Item>[]
          : Flat<
              Intersection<
                {
                  [Key in keyof Content]: JsonAt<
                    WireName<Content[Key], Key>,
                    JsonOf<Content[Key]>,
                    MayOmit<TagOf<Content[Key]>>
                  >;
                }[keyof Content]
              >
            >);

type Join<Prefix extends string, Name extends string> = Prefix extends "" ? Name : `${Prefix}.${Name}`;

/** A field in a text source, as a union of one-key objects: `hc` sends flat keys, so structure is in their names. */
type TextOf<F, Name extends string, IsOptional, Content = ContentOf<F>> = Content extends string
  ? Name extends ""
    ? Record<string, unknown>
    : Property<
        Name,
        Has<TagOf<F>, `file${"" | "Header"}[${string}`> extends true ? Upload<Sent<TagOf<F>>> : AsText<Sent<TagOf<F>>>,
        IsOptional | MayOmitText<TagOf<F>>
      >
  : Content extends Schema<infer Input>
    ? Name extends ""
      ? { [Key in keyof Input]: AsText<Input[Key]> }
      : Property<Name, AsText<Input>, IsOptional | MayOmit<TagOf<F>> | (undefined extends Input ? true : false)>
    : Content extends readonly [infer Item]
      ? TextOf<Item, `${Name}[${number}]`, true>
      : {
          [Key in keyof Content]: TextOf<
            Content[Key],
            Join<Name, WireName<Content[Key], Key>>,
            IsOptional | MayOmit<TagOf<F>>
          >;
        }[keyof Content];

type Upload<Value> = Value extends readonly unknown[] ? Blob[] : Blob;

interface Targets {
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

type SourceWord<Word> = Word extends keyof Targets | `${keyof Targets}[${string}` ? Word : never;
type Under<Target extends string, Keys> =
  Record<never, never> extends Keys ? { [Key in Target]?: Keys } : { [Key in Target]: Keys };

/** `hc` drops a path parameter that is 0 or false, so it may be given as text. A path may have others, too. */
type AsParam<Keys> = {
  [Key in keyof Keys]: Keys[Key] | (Keys[Key] extends number | bigint | boolean ? `${Keys[Key]}` : never);
} & Record<string, unknown>;

type InputAt<F, Target, Name extends string, IsOptional> = Target extends "json"
  ? Name extends ""
    ? Property<"json", JsonOf<F>, IsOptional | MayOmit<TagOf<F>>>
    : Under<"json", JsonAt<Name, JsonOf<F>, IsOptional | MayOmit<TagOf<F>>>>
  : Target extends "param"
    ? { param: AsParam<Intersection<TextOf<F, Name, IsOptional>>> }
    : Under<Target & string, Intersection<TextOf<F, Name, IsOptional>>>;

/** With several sources in a tag, none of them has to be sent. */
type SourceInput<F, Word, All = Word> = Word extends `${infer Source extends keyof Targets}[${"?" | ""}${string}]`
  ? Word extends `${Source}[?${infer Name}]`
    ? Under<Targets[Source], Property<Name, string | number | boolean, true>>
    : Word extends `${Source}[${infer Name}]`
      ? InputAt<F, Targets[Source], Name, [All] extends [Word] ? false : true>
      : never
  : InputAt<F, Targets[Word & keyof Targets], "", [All] extends [Word] ? false : true>;

type FieldInputs<F> = F extends string | readonly unknown[]
  ? string extends F
    ? never
    : SourceInput<F, SourceWord<TagOf<F>>>
  : F extends (context: never) => unknown
    ? never
    : { [Key in keyof F]: FieldInputs<F[Key]> }[keyof F];

/** The `Input` of a Hono middleware or handler that binds `D`. */
export interface HonoInput<D> {
  in: Intersection<FieldInputs<D>> & {};
}
