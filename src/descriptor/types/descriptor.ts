import type { BindError } from "../../base/bind-error.ts";
import type { BindContext, RequestContext } from "../../model/context.ts";
import type { Absent, BadWord, Essence, EssenceValue, Words } from "./tag.ts";
import type { BuiltIn, Vocabulary } from "./vocabulary.ts";

/** Fields by their key in the result: a tag, a group, `[tag, shape]`, `[tag, schema]` or a custom binder. */
export interface Descriptor {
  readonly [key: string]: string | Descriptor | readonly unknown[] | ((context: RequestContext) => unknown);
}

/** Sourceless fields by their name on the wire: a tag, a shape, `[shape]`, `[tag, shape]` or `[tag, schema]`. */
export interface Shape {
  readonly [key: string]: string | Shape | readonly unknown[];
}

/** What `safeBind` gives. */
export type BindResult<Value> =
  { ok: true; value: Value; error?: undefined } | { ok: false; error: BindError; value?: undefined };

/** A compiled descriptor. Whatever takes a descriptor takes a plan too, and binds it with the binder that made it. */
export interface Plan<Value = unknown, D = unknown> {
  /** Gives the values, or throws a `BindError`. */
  bind(request: Request, context?: BindContext): Promise<Value>;
  /** Gives the values or the error. */
  safeBind(request: Request, context?: BindContext): Promise<BindResult<Value>>;
  /** Only in types: what the plan was made from. */
  readonly "~plan": { value: Value; descriptor: D };
}

/** Either of the two things that can be bound. */
export type Bindable = Descriptor | Plan;

/** The descriptor of a plan, or the descriptor itself. */
export type DescriptorOf<D> = D extends { "~plan": { descriptor: infer Source } } ? Source : D;

export interface Schema<Input = unknown, Output = unknown> {
  readonly "~standard": { readonly types?: { readonly input: Input; readonly output: Output } | undefined };
}

/** The result of one field, or of a whole shape. */
export type FieldValue<F, V extends Vocabulary> = F extends string
  ? EssenceValue<Essence<F>, V>
  : F extends readonly [infer Tag extends string, infer Content]
    ? string extends Tag
      ? unknown
      : (Content extends Schema<unknown, infer Output> ? Output : FieldValue<Content, V>) | Absent<Words<Tag>>
    : F extends readonly unknown[]
      ? F extends readonly [infer Item]
        ? FieldValue<Item, V>[]
        : unknown
      : F extends (context: never) => infer Result
        ? Awaited<Result>
        : { -readonly [Key in keyof F]: FieldValue<F[Key], V> };

/**
 * The values that a descriptor or a plan binds to.
 *
 * @example
 * const search = compile({ q: "query[q]", page: "query[page] int default[1]" });
 * type Search = Bound<typeof search>; // { q: string; page: number }
 */
export type Bound<D, V extends Vocabulary = BuiltIn> = D extends { "~plan": { value: infer Value } }
  ? Value
  : FieldValue<D, V>;

/** The error message for a tag's text; `never` if every word is known. */
type Complaint<Text, V extends Vocabulary> = string extends Text
  ? never
  : `unknown word "${BadWord<Words<Text>, V> & string}"`;

/** `F` with the type of each bad tag replaced by the error message. */
type Corrected<F, V extends Vocabulary> = F extends string
  ? Complaint<Essence<F>, V> extends never
    ? F
    : Complaint<Essence<F>, V>
  : F extends Schema | Plan | ((context: never) => unknown)
    ? F
    : unknown extends F
      ? F
      : { [Key in keyof F]: Corrected<F[Key], V> };

/** The type of a parameter that takes `D` only if every word in it is known. */
export type Checked<D, V extends Vocabulary = BuiltIn> = [D] extends [Corrected<D, V>] ? D : NoInfer<Corrected<D, V>>;
