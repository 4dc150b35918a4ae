import type { MethodOf, PathOf } from "../descriptor/infer/address.ts";
import type { Derived, Needs, NoNeeds, WithNeeds } from "../descriptor/infer/derived.ts";
import type {
  Bindable,
  BindResult,
  Bound,
  Checked,
  CheckedField,
  DescriptorOf,
  Plan,
  RecordedVocabulary,
  ShapeDescriptor,
} from "../descriptor/infer/descriptor.ts";
import type { Schema } from "../descriptor/infer/field.ts";
import type { FieldValue } from "../descriptor/infer/field-value.ts";
import type { CheckedReturns, Declaration, ReturnsOf } from "../descriptor/infer/returns.ts";
import type { BuiltIn, Vocabulary } from "../descriptor/infer/vocabulary.ts";
import type { BindContext } from "../model/context.ts";
import type { Issue } from "../model/issue.ts";
import type { Answer } from "../route/answer/answer.ts";
import type { RouteContext } from "../route/context.ts";
import type { OnError } from "../route/route.ts";
import type { FrameworkHandler } from "../route/signatures.ts";
import type { DeriveContext, DeriveOptions } from "./derive/types.ts";
import type { AddressOptions, BindValueOptions, CompileOptions } from "./options.ts";

/** What a handler's function is given beside its input. */
export interface HandlerContext<Host = undefined, V extends Vocabulary = BuiltIn>
  extends RouteContext<Host, Binder<V>> {}

/** The options of a route. `Context` is what its `onError` is given. */
export interface RouteOptions<Value, Context, Returns = Declaration, N extends Needs = NoNeeds>
  extends CompileOptions<Value, Returns> {
  /** Derived fields to add to the descriptor or the plan. They run before its own. */
  needs?: N;
  onError?: OnError<Context>;
}

/** The options of `handler`. */
export interface HandlerOptions<
  Value = unknown,
  Host = undefined,
  V extends Vocabulary = BuiltIn,
  Returns = Declaration,
  N extends Needs = NoNeeds,
> extends RouteOptions<Value, HandlerContext<Host, V>, Returns, N> {
  /**
   * A pattern such as `/users/:id`, in the syntax of Hono or Express. It gives parameters without a
   * router, and any other path is a 404.
   */
  path?: string;
}

type HostOf<Host, OtherHost, Annotated> = [OtherHost] extends [never] ? Host : Annotated;

/**
 * The type of `handler`, in the package or in an adapter. `Host` is what the function finds in
 * `context.host`, and `Route` is the function that the server or framework calls. A function may
 * annotate its host as an `OtherHost`, such as a framework's event.
 */
export type HandlerFactory<Host, Route, V extends Vocabulary = BuiltIn, OtherHost = never> = <
  const D extends Bindable,
  const R = unknown,
  Own = unknown,
  N extends Needs = NoNeeds,
  Result = unknown,
  Annotated extends Host | OtherHost = Host,
>(
  descriptor: Checked<D, V, Own>,
  fn: (
    input: WithNeeds<Bound<D, V>, N>,
    context: HandlerContext<HostOf<Host, OtherHost, Annotated>, V>,
  ) => Answer<D, R, Own, V, Result>,
  options?: HandlerOptions<
    WithNeeds<Bound<D, V>, N>,
    HostOf<Host, OtherHost, Annotated>,
    V,
    CheckedReturns<R, D, V>,
    N
  >,
) => Route;

export type Describable = string | ShapeDescriptor | Schema | readonly unknown[];

/** The package's functions, with one set of options and custom tag words. */
export interface Binder<V extends Vocabulary = BuiltIn> {
  /** Gives the values of a request, or throws a `BindError`. */
  bind<const D extends Bindable>(
    request: Request,
    descriptor: Checked<D, V>,
    context?: BindContext,
  ): Promise<Bound<D, V>>;
  /** Gives the values of a request, or the error. */
  safeBind<const D extends Bindable>(
    request: Request,
    descriptor: Checked<D, V>,
    context?: BindContext,
  ): Promise<BindResult<Bound<D, V>>>;
  /** Compiles a descriptor, or throws a `DescriptorError`. */
  compile<
    const D extends Bindable,
    const R = unknown,
    Own = unknown,
    const Method extends string | undefined = string | undefined,
    const Path extends string | undefined = string | undefined,
  >(
    descriptor: Checked<D, V, Own>,
    options?: CompileOptions<Bound<D, V>, CheckedReturns<R, D, V>> & AddressOptions<Method, Path>,
  ): Plan<
    Bound<D, V>,
    DescriptorOf<D>,
    RecordedVocabulary<D, V>,
    ReturnsOf<R, Own>,
    MethodOf<D, Method>,
    PathOf<D, Path>
  >;
  /**
   * Makes a fetch handler that calls `fn` with bound values, and turns what it returns into a
   * response.
   */
  handler: HandlerFactory<undefined, FrameworkHandler, V, { request: Request }>;
  /** Makes a field whose value `fn` gives. It refuses the request by returning a `Response`. */
  derive<const D extends Bindable, Result, Host = unknown, const R = unknown>(
    descriptor: Checked<D, V>,
    fn: (input: Bound<D, V>, context: DeriveContext<Host>) => Result,
    options?: DeriveOptions<CheckedReturns<R, D, V>>,
  ): Derived<Exclude<Awaited<Result>, Response>, DescriptorOf<D>, RecordedVocabulary<D, V>, R>;
  /** Binds plain data, such as an object or `FormData`, or throws a `BindError`. */
  bindValue<const S extends Describable>(
    data: unknown,
    shape: CheckedField<S, V>,
    options?: BindValueOptions,
  ): FieldValue<S, V>;
  /** As `bindValue`, but gives `{ ok: true, value }` or `{ ok: false, error }`. */
  safeBindValue<const S extends Describable>(
    data: unknown,
    shape: CheckedField<S, V>,
    options?: BindValueOptions,
  ): BindResult<FieldValue<S, V>>;
  /** The issues that `bindValue` would find. */
  validate<const S extends Describable>(value: unknown, tagOrShape: CheckedField<S, V>): Issue[];
  /** Converts a value to a type, such as text to a number, or throws a `BindError`. */
  convert<const Tag extends string>(value: unknown, type: CheckedField<Tag, V>): FieldValue<Tag, V>;
  /** Whether a kind of input, or a value of one type, can be converted to a type. */
  canConvert(from: string, to: string): boolean;
  /** Writes a value as the text that `scan` reads back. */
  print<const Tag extends string>(
    value: FieldValue<Tag, V>,
    tag: CheckedField<Tag, V>,
    context?: Pick<BindContext, "locale">,
  ): string;
  /** Reads text by a tag, or throws a `BindError`. */
  scan<const Tag extends string>(
    text: string,
    tag: CheckedField<Tag, V>,
    context?: Pick<BindContext, "locale">,
  ): FieldValue<Tag, V>;
}
