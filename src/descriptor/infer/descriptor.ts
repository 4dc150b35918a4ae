import type { BindError } from "../../base/bind-error.ts";
import type { BindContext, RequestContext } from "../../model/context.ts";
import type { Derived } from "./derived.ts";
import type { ExpectedField } from "./expected-field.ts";
import type { Schema } from "./field.ts";
import type { FieldValue } from "./field-value.ts";
import type { BuiltIn, UserWord, Vocabulary } from "./vocabulary.ts";

/** Fields by their key in the result: a tag, a group, `[tag, …fields]`, a derived field or a custom binder. */
export interface Descriptor {
  readonly [key: string]:
    | string
    | Descriptor
    | Derived
    | readonly unknown[]
    | ((context: RequestContext) => unknown);
}

/**
 * The fields of a JSON object or a form, which name no source: each a tag, a shape, a schema,
 * `[field]` or `[tag, …fields]`.
 */
export interface ShapeDescriptor {
  readonly [key: string]: string | ShapeDescriptor | Schema | readonly unknown[];
}

/** What `safeBind` gives. */
export type BindResult<Value> =
  | { ok: true; value: Value; error?: undefined }
  | { ok: false; error: BindError; value?: undefined };

/**
 * A compiled descriptor. Whatever takes a descriptor takes a plan too, and binds it with the binder
 * that made it.
 */
export interface Plan<
  Value = unknown,
  D = unknown,
  V = unknown,
  R = unknown,
  Method = string | undefined,
  Path = string | undefined,
> {
  /** The method that the plan answers, in upper case. */
  readonly method: Method;
  /** The pattern of the paths that it answers, such as `/users/:id`. */
  readonly path: Path;
  /** Gives the values, or throws a `BindError`. */
  bind(request: Request, context?: BindContext): Promise<Value>;
  /** Gives the values or the error. */
  safeBind(request: Request, context?: BindContext): Promise<BindResult<Value>>;
  /** Only in types: what the plan was made from. */
  readonly "~plan": { value: Value; descriptor: D; vocabulary: V; returns: R };
}

/** Either of the two things that can be bound. */
export type Bindable = Descriptor | Plan;

/** The descriptor of a plan, or the descriptor itself. */
export type DescriptorOf<D> = D extends { "~plan": { descriptor: infer Source } } ? Source : D;

/**
 * The vocabulary that a plan of `D` records: that of the binder that made it, or `unknown` for the
 * built-in one.
 */
export type RecordedVocabulary<D, V extends Vocabulary> = D extends {
  "~plan": { vocabulary: infer Own };
}
  ? Own
  : [UserWord<V>] extends [never]
    ? unknown
    : V;

/** The vocabulary by which `D` is read. A plan keeps its own. */
export type VocabularyFor<D, V = unknown> = (
  D extends { "~plan": { vocabulary: infer Own } }
    ? Own
    : V
) extends infer Found extends Vocabulary
  ? Found
  : BuiltIn;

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

/**
 * The type of a parameter that takes the descriptor or plan `D` only if its tags are valid. The
 * first branch exists to infer `D`, and as `Own` a plan's `returns`, which stay `unknown` where `D`
 * is generic.
 */
export type Checked<D, V extends Vocabulary = BuiltIn, Own = unknown> = unknown extends D
  ? [Own] extends [never]
    ? { "~plan": { returns: Own } }
    : D
  : NoInfer<ExpectedField<D, V, "top">>;

/** The same for a field that stands alone, and so needs no source. */
export type CheckedField<F, V extends Vocabulary = BuiltIn> = unknown extends F
  ? F
  : NoInfer<ExpectedField<F, V, "alone">>;
