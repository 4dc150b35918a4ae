import { toBindError } from "../base/bind-error.ts";
import { forbidDerivedOptions } from "../descriptor/derived.ts";
import type { BindResult, Plan } from "../descriptor/infer/descriptor.ts";
import type { HostContext } from "../model/host.ts";
import type { Run } from "../read/run.ts";
import type { Config, Program } from "./config.ts";
import { asItIs, execute, resultOf } from "./execute.ts";
import { compiledOnce, LAZY, lazyAddressOf, type MayBeLazy, type RouteAddress } from "./lazy.ts";
import type { CompileOptions } from "./options.ts";
import { type HasProgram, PROGRAM, programOf, withPlanOptions } from "./program.ts";

export function toBindResult(run: Run): BindResult<unknown> {
  return run.issues.length
    ? { ok: false, error: toBindError(run) }
    : { ok: true, value: run.result };
}

export async function safeBindProgram(
  program: Program,
  request: Request,
  context?: HostContext,
): Promise<BindResult<unknown>> {
  return toBindResult(await execute(program, request, asItIs, context));
}

export async function bindProgram(
  program: Program,
  request: Request,
  context?: HostContext,
): Promise<unknown> {
  return resultOf(await execute(program, request, asItIs, context));
}

function toPlan(program: Program): Omit<Plan, "~plan"> & HasProgram {
  return {
    method: program.method,
    path: program.path,
    bind: (request, context) => bindProgram(program, request, context),
    safeBind: (request, context) => safeBindProgram(program, request, context),
    [PROGRAM]: program,
  };
}

function toLazyPlan(
  address: RouteAddress,
  program: () => Program,
): Omit<Plan, "~plan"> & HasProgram & MayBeLazy {
  return {
    method: address.method,
    path: address.path,
    bind: async (request, context) => bindProgram(program(), request, context),
    safeBind: async (request, context) => safeBindProgram(program(), request, context),
    [LAZY]: address,
    get [PROGRAM]() {
      return program();
    },
  };
}

export function compilePlan(
  descriptor: object,
  config: Config,
  options: CompileOptions<never, unknown> | undefined,
): Plan {
  const address = lazyAddressOf(descriptor, config, options);
  const program = compiledOnce(address, () => {
    const plain = programOf(descriptor, config);
    if (!options) return plain;
    forbidDerivedOptions(options);
    return withPlanOptions(plain, options);
  });
  return (address ? toLazyPlan(address, program) : toPlan(program())) as Plan;
}
