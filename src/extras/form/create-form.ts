import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { valueScope } from "../../base/scope.ts";
import { type Config, defaultConfig, type Program } from "../../binder/config.ts";
import { compiledOnce } from "../../binder/lazy.ts";
import type { CompileOptions, ReadOptions } from "../../binder/options.ts";
import { bindProgram } from "../../binder/plan.ts";
import { programOf } from "../../binder/program.ts";
import { withOptions } from "../../binder/settings.ts";
import type { Binder, Describable } from "../../binder/types.ts";
import { forbidDerivedOptions } from "../../descriptor/derived.ts";
import { compileField } from "../../descriptor/field.ts";
import type { CheckedField } from "../../descriptor/infer/descriptor.ts";
import type { FieldValue } from "../../descriptor/infer/field-value.ts";
import type { HtmlFormField } from "../../descriptor/infer/html-form.ts";
import type { BuiltIn, Vocabulary } from "../../descriptor/infer/vocabulary.ts";
import type { BindContext, RequestContext } from "../../model/context.ts";
import type { Limits, Settings } from "../../model/limits.ts";
import type { Scope } from "../../model/scope.ts";
import { treeOfEntries } from "../../wire/form-data.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { entryOfForm } from "./field.ts";
import type { FieldNode, PartialValues } from "./infer.ts";
import { formLayoutOf } from "./layout/build.ts";
import type { FormGroup } from "./nodes.ts";
import { type CompiledForm, type FormResult, readSubmission } from "./read/submission.ts";
import { exceededLimit } from "./read/tree.ts";
import { stateOf } from "./state/build.ts";
import { draftOfValue } from "./state/draft.ts";
import { edit, type FormChange } from "./state/edit.ts";
import { type ErrorsByName, withErrors } from "./state/errors.ts";
import { InputTexts } from "./state/texts.ts";

/** The options of `createForm`. */
export interface FormOptions<Value = unknown, V extends Vocabulary = BuiltIn>
  extends Pick<CompileOptions<Value>, "check"> {
  /** The binder whose words, formats and messages the form uses. */
  binder?: Binder<V>;
  limits?: Partial<Limits>;
}

/** Where the locale comes from, for fields whose locale is `auto`. */
type LocaleSource = Request | Pick<BindContext, "locale">;

/**
 * What `createForm` gives. It is also a field of a descriptor, whose value is the result of `read`.
 */
export interface Form<Value = unknown, State = FormGroup, Shape = unknown, V = unknown>
  extends HtmlFormField<Shape, V> {
  /** A state from any part of the values. Defaults fill the rest. */
  show(values?: PartialValues<Value> | null, locale?: LocaleSource): State;
  /** Reads a submission. Of a `Request` it reads the body, or for GET and HEAD the query. */
  read(
    source: Request | FormData | URLSearchParams,
    locale?: LocaleSource,
  ): Promise<FormResult<Value, State>>;
  /** A new state with these errors too. `""`, or a name that no field has, is the form itself. */
  withErrors(state: State, errors: ErrorsByName): State;
  /** A new state with an item added or removed, renumbered and with no errors. */
  edit(state: State, change: FormChange): State;
  (context: RequestContext): Promise<FormResult<Value, State>>;
}

/**
 * The state of a form, for a component's props.
 *
 * @example
 * function OrderPage({ state }: { state: FormState<typeof orderForm> }) {}
 */
export type FormState<F> = F extends { show(): infer State } ? State : never;

/** The `value` of a form that was read without issues. */
export type FormValue<F> = F extends { read(source: never): Promise<infer Result> }
  ? Result extends { ok: true; value: infer Value }
    ? Value
    : never
  : never;

function isRequest(source: unknown): source is Request {
  // Some hosts have a `Request` class of their own.
  return typeof (source as Partial<Request> | undefined)?.headers?.get === "function";
}

function scopeOf(settings: Settings, locale: LocaleSource | undefined): Scope {
  return isRequest(locale)
    ? { ...valueScope(settings), request: locale }
    : valueScope(settings, locale);
}

function compileForm(shape: unknown, check: CompiledForm["check"], config: Config): CompiledForm {
  const { field, tag } = compileField(shape, config);
  const [source] = tag.sources;
  if (source) throwDescriptorError(`a form has no source, so ${source.word} does not belong here`);
  return { layout: formLayoutOf(field, config.tables), tables: config.tables, check };
}

/**
 * Makes a form of a shape, or throws a `DescriptorError`.
 *
 * @example
 * const orderForm = createForm({ email: "trim email", rows: [{ sku: "trim", qty: "int min[1]" }] });
 * const order = await orderForm.read(request);
 * return order.ok ? place(order.value) : html(page(order.state), order.status);
 */
export function createForm<const S extends Describable, V extends Vocabulary = BuiltIn>(
  shape: CheckedField<S, NoInfer<V>>,
  options?: FormOptions<NoInfer<FieldValue<S, V>>, V>,
): Form<FieldValue<S, V>, FieldNode<S, V>, S, V>;
export function createForm(shape: unknown, options: FormOptions = {}): Form {
  forbidDerivedOptions(options);
  // A plan knows the binder that made it.
  const { config } = programOf(options.binder?.compile({}) ?? {}, defaultConfig());
  const { limits, repeated, lazy } = config.options;
  const compiled = compiledOnce(lazy, () => compileForm(shape, options.check, config));
  const ownOptions: ReadOptions = { limits: { ...limits, ...options.limits }, repeated };
  const settings = withOptions(config.settings, ownOptions);

  function show(values?: unknown, locale?: LocaleSource): FormGroup {
    const { root } = compiled().layout;
    const texts = new InputTexts(scopeOf(settings, locale), config.tables);
    return stateOf(root, draftOfValue(root, values, "", texts), texts);
  }

  async function read(source: unknown, locale?: LocaleSource): Promise<FormResult> {
    if (isRequest(source)) {
      const values = await bindProgram(program(), source, isRequest(locale) ? undefined : locale);
      return (values as { form: FormResult }).form;
    }
    const tree = treeOfEntries(source);
    if (!tree) throw new TypeError("a form reads a Request, FormData or URLSearchParams");
    const submission = {
      tree: exceededLimit(tree, settings.limits) ?? tree,
      input: TEXT_INPUT,
      source: source instanceof FormData ? "form" : "query",
    } as const;
    return readSubmission(compiled(), submission, scopeOf(settings, locale));
  }

  // A function, so that the caches of descriptors know it by its identity.
  const form = Object.assign((context: RequestContext) => read(context.request, context), {
    show,
    read,
    withErrors,
    edit,
    "~form": (key: string) => entryOfForm(compiled(), ownOptions, key),
  });
  const program: () => Program = compiledOnce(lazy, () => programOf({ form }, config));
  return form as unknown as Form;
}
