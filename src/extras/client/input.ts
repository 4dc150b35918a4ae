import type { Bound, DescriptorOf, Schema } from "../../descriptor/types/descriptor.ts";
import type { Flat, Has, TagOf } from "../../descriptor/types/field.ts";
import type { PagingSetting } from "../../descriptor/types/vocabulary.ts";
import type { Paging } from "../../model/values.ts";

type PagingWord = "paging" | `${PagingSetting}[${string}`;
type SendableSource =
  | "query"
  | "param"
  | "header"
  | "cookie"
  | "form"
  | "json"
  | "body"
  | "file"
  | "fileHeader"
  | "bearer"
  | "basicAuth"
  | "multipart";

/** What the host supplies cannot be sent, and a raw body may be left to the fields beside it. */
type MayOmit<F, Value, AtTop> = undefined extends Value
  ? true
  : F extends string | readonly unknown[]
    ?
        | Has<TagOf<F>, `default[${string}` | `${string}[?${string}` | PagingWord>
        | (AtTop extends true
            ? Has<TagOf<F>, SendableSource | `${SendableSource}[${string}`> extends true
              ? false
              : true
            : false)
    : F extends (context: never) => unknown
      ? true
      : AtTop extends true
        ? Record<never, never> extends Fields<F, Value, true>
          ? true
          : false
        : false;

type Sendable<Value> = Value extends { name: string; size: number; type: string } | ReadableStream
  ? Blob
  : Value extends Uint8Array
    ? Uint8Array
    : Value extends AsyncIterable<infer Item>
      ? Iterable<Item>
      : Value extends readonly { name: string; size: number; type: string }[]
        ? readonly Blob[]
        : Value;

type Content<F, Value, AtTop> =
  F extends Schema<infer Input>
    ? Input
    : F extends readonly [infer Item]
      ? readonly Content<Item, NonNullable<Value>[number & keyof NonNullable<Value>], false>[]
      : Fields<F, NonNullable<Value>, AtTop>;

type FieldInput<F, Value, AtTop> = F extends string
  ? Has<TagOf<F>, PagingWord> extends true
    ? Partial<Paging>
    : Has<TagOf<F>, "multipart"> extends true
      ? FormData
      : Sendable<Value>
  : F extends readonly [string, infer Inner]
    ? Content<Inner, Value, false> | (Value & (null | undefined))
    : F extends (context: never) => unknown
      ? Value
      : unknown extends Value
        ? unknown
        : Content<F, Value, AtTop>;

type Fields<F, Value, AtTop> = Flat<
  {
    -readonly [Key in keyof F & keyof Value as true extends MayOmit<F[Key], Value[Key], AtTop>
      ? never
      : Key]: FieldInput<F[Key], Value[Key], AtTop>;
  } & {
    -readonly [Key in keyof F & keyof Value as true extends MayOmit<F[Key], Value[Key], AtTop> ? Key : never]?:
      | FieldInput<F[Key], Value[Key], AtTop>
      | undefined;
  }
>;

/** The values that `toRequest` takes: those that `D` binds to, where a field with a default is optional. */
export type Input<D> = Fields<DescriptorOf<D>, Bound<D>, true>;
