import type { VocabularyOf } from "../descriptor/infer/extension.ts";
import type { BindContext } from "../model/context.ts";
import { frameworkHandler } from "../route/framework-call.ts";
import type { IsRouted } from "../route/match.ts";
import type { Route } from "../route/route.ts";
import {
  bindData,
  convertValue,
  printByTag,
  safeBindData,
  scanText,
  validateData,
} from "./bind-value.ts";
import { hasConversion } from "./can-convert.ts";
import { type Config, defaultConfig } from "./config.ts";
import { createDerived } from "./derive/create-derived.ts";
import type { DeriveFunction, DeriveOptions } from "./derive/types.ts";
import { describe } from "./described.ts";
import { configFrom } from "./extend/config.ts";
import { compiledOnce, lazyAddressOf } from "./lazy.ts";
import type { BinderOptions, BindValueOptions, CompileOptions } from "./options.ts";
import { bindProgram, compilePlan, safeBindProgram } from "./plan.ts";
import { programOf, routeProgramOf } from "./program.ts";
import { type RouteFunction, toAnswer } from "./to-route.ts";
import type { Binder, HandlerOptions } from "./types.ts";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

const binders = new WeakMap<Config, Binder>();

/** Compiles the arguments of any `handler`. `context.binder` is the binder that made the plan. */
export function routeOf<Host>(
  descriptor: object,
  fn: RouteFunction<Host>,
  options: HandlerOptions<never, Host> | undefined,
  config: Config = defaultConfig(),
  isRouted?: IsRouted<Host>,
): Route<Host> {
  const address = lazyAddressOf(descriptor, config, options);
  const route: Writable<Route<Host>> = {
    // These two are replaced when the route is compiled.
    readsBody: true,
    answer: async (request, context, host) => compiled().answer(request, context, host),
    describe: (handler) => describe(handler, () => compiled().program, options, address),
  };
  const compiled = compiledOnce(address, () => {
    const program = routeProgramOf(descriptor, config, options);
    route.answer = toAnswer(program, binderOf(program.config), fn, options, isRouted);
    route.readsBody = Boolean(program.body);
    return { program, answer: route.answer };
  });
  return route;
}

export function binderOf(config: Config): Binder {
  const known = binders.get(config);
  if (known) return known;
  const binder = {
    bind: async (request: Request, descriptor: object, context?: BindContext) =>
      bindProgram(programOf(descriptor, config), request, context),
    safeBind: async (request: Request, descriptor: object, context?: BindContext) =>
      safeBindProgram(programOf(descriptor, config), request, context),
    compile: (descriptor: object, options?: CompileOptions) =>
      compilePlan(descriptor, config, options),
    handler(
      descriptor: object,
      fn: RouteFunction<unknown>,
      options?: HandlerOptions<never, unknown>,
    ) {
      const route = routeOf(descriptor, fn, options, config);
      return route.describe(frameworkHandler(route));
    },
    derive: (descriptor: object, fn: DeriveFunction, options?: DeriveOptions) =>
      createDerived(descriptor, fn, options, config),
    bindValue: (data: unknown, shape: unknown, options?: BindValueOptions) =>
      bindData(data, shape, config, options),
    safeBindValue: (data: unknown, shape: unknown, options?: BindValueOptions) =>
      safeBindData(data, shape, config, options),
    validate: (value: unknown, shape: unknown) => validateData(value, shape, config),
    convert: (value: unknown, type: string) => convertValue(value, type, config),
    canConvert: (from: string, to: string) => hasConversion(from, to, config),
    print: (value: unknown, tag: string, context?: BindContext) =>
      printByTag(value, tag, config, context),
    scan: (text: string, tag: string, context?: BindContext) =>
      scanText(text, tag, config, context),
  } satisfies Record<keyof Binder, unknown> as Binder;
  binders.set(config, binder);
  return binder;
}

/**
 * Makes a binder with words and options of its own. Later options win over earlier ones, and
 * nothing is global.
 *
 * @example
 * const binder = createBinder({ converters: { cents: (raw) => Math.round(Number(raw) * 100) } });
 * const plan = binder.compile({ price: "query[price] cents" }); // price: number
 */
export function createBinder<const Options extends readonly BinderOptions[]>(
  ...options: Options
): Binder<VocabularyOf<Options>> {
  return binderOf(configFrom(options)) as unknown as Binder<VocabularyOf<Options>>;
}
