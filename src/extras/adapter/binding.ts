import { type BindError, refusalOf, toBindError } from "../../base/bind-error.ts";
import { problem } from "../../base/problem.ts";
import { defaultConfig, type Program } from "../../binder/config.ts";
import { describe } from "../../binder/described.ts";
import { execute } from "../../binder/execute.ts";
import { compiledOnce, LAZY, type MayBeLazy } from "../../binder/lazy.ts";
import { routeProgramOf } from "../../binder/program.ts";
import type { RouteOptions } from "../../binder/types.ts";
import type { HostContext } from "../../model/host.ts";
import type { Run } from "../../read/run.ts";
import type { Route } from "../../route/route.ts";

/**
 * The values of a request, or a refusal. Its error or its response is built only when asked for.
 */
export type BindingResult<Host> =
  | {
      readonly ok: true;
      readonly value: unknown;
      /** Where there are derived fields: gives a response the headers that they have set. */
      readonly addHeaders?: ((response: Response) => Response) | undefined;
    }
  | {
      readonly ok: false;
      readonly addHeaders?: ((response: Response) => Response) | undefined;
      /** The error, for a host that takes a thrown one. */
      toError(): BindError;
      /**
       * Calls the `onError` of the options, or else of the binder, and gives its response, if any.
       * Where a derived field has refused, it gives that response instead.
       */
      callOnError(host: Host): Promise<Response | undefined>;
      /** The problem details, as the arguments of `new Response`. */
      toProblem(): [body: string, init: { status: number; headers: Record<string, string> }];
    };

/** A middleware that an adapter has yet to wrap in the signature that its host calls. */
export interface Binding<Host> extends Pick<Route<Host>, "readsBody" | "describe"> {
  /**
   * Binds a request. It gives a promise only where there is something to wait for. Derived fields
   * find `host` in their context.
   */
  bind(
    request: Request,
    context: HostContext,
    host?: Host,
  ): BindingResult<Host> | Promise<BindingResult<Host>>;
}

/**
 * Compiles a descriptor for a middleware, which binds but does not respond, or throws a
 * `DescriptorError`. `Host` is what `options.onError` is given.
 *
 * @example
 * const result = await createBinding(descriptor, options).bind(request, { params });
 * if (!result.ok) return (await result.callOnError(host)) ?? new Response(...result.toProblem());
 */
export function createBinding<Host>(
  descriptor: unknown,
  options?: RouteOptions<never, Host, unknown>,
): Binding<Host> {
  function toResult(run: Run, request: Request): BindingResult<Host> {
    if (run.issues.length) return refusal(run, request);
    const { result: value, addHeaders } = run;
    return addHeaders ? { ok: true, value, addHeaders } : { ok: true, value };
  }

  function refusal(failure: Run, request: Request): BindingResult<Host> {
    return {
      ok: false,
      addHeaders: failure.addHeaders,
      toError: () => toBindError(failure),
      toProblem: () => problem(failure),
      async callOnError(host) {
        const own = refusalOf(failure);
        if (own) return own.toResponse();
        const response = options?.onError
          ? options.onError(toBindError(failure), host)
          : program().config.options.onError?.(toBindError(failure), { request });
        return (response && (await response)) || undefined;
      },
    };
  }

  const binding = {
    readsBody: true as boolean,
    describe: (middleware) => describe(middleware, program, options),
    bind: (request, context, host) =>
      execute(program(), request, (run) => toResult(run, request), context, undefined, host),
  } satisfies Binding<Host>;
  const program: () => Program = compiledOnce((descriptor as MayBeLazy | undefined)?.[LAZY], () => {
    const compiled = routeProgramOf(descriptor as object, defaultConfig(), options);
    binding.readsBody = Boolean(compiled.body);
    return compiled;
  });
  return binding;
}
