import { type BindError, toBindError } from "../../base/bind-error.ts";
import { type Failure, problem } from "../../base/problem.ts";
import { defaultConfig } from "../../binder/config.ts";
import { describe } from "../../binder/described.ts";
import { execute } from "../../binder/execute.ts";
import { programOf } from "../../binder/program.ts";
import type { RouteOptions } from "../../binder/types.ts";
import type { HostContext } from "../../model/host.ts";
import type { Route } from "../../route/route.ts";

/**
 * The values of a request, or a refusal. Its error or its response is built only when asked for.
 */
export type BindingResult<Host> =
  | { readonly ok: true; readonly value: unknown }
  | {
      readonly ok: false;
      /** The error, for a host that takes a thrown one. */
      toError(): BindError;
      /**
       * Calls the `onError` of the options, or else of the binder, and gives its response, if any.
       */
      callOnError(host: Host): Promise<Response | undefined>;
      /** The problem details, as the arguments of `new Response`. */
      toProblem(): [body: string, init: { status: number; headers: Record<string, string> }];
    };

/** A middleware that an adapter has yet to wrap in the signature that its host calls. */
export interface Binding<Host> extends Pick<Route<Host>, "readsBody" | "describe"> {
  /** Binds a request. It gives a promise only where there is something to wait for. */
  bind(request: Request, context: HostContext): BindingResult<Host> | Promise<BindingResult<Host>>;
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
  const program = programOf(descriptor as object, defaultConfig(), options);

  function toResult(run: Failure & { result: unknown }, request: Request): BindingResult<Host> {
    return run.issues.length ? refusal(run, request) : { ok: true, value: run.result };
  }

  function refusal(failure: Failure, request: Request): BindingResult<Host> {
    return {
      ok: false,
      toError: () => toBindError(failure),
      toProblem: () => problem(failure),
      async callOnError(host) {
        const response = options?.onError
          ? options.onError(toBindError(failure), host)
          : program.config.options.onError?.(toBindError(failure), { request });
        return (response && (await response)) || undefined;
      },
    };
  }

  return {
    readsBody: Boolean(program.body),
    describe: (middleware) => describe(middleware, program, options),
    bind(request, context) {
      const outcome = execute(program, request, context);
      return outcome instanceof Promise
        ? outcome.then((run) => toResult(run, request))
        : toResult(outcome, request);
    },
  };
}
