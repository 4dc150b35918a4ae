import { toBindError } from "../base/bind-error.ts";
import type { BindResult, Plan } from "../descriptor/infer/descriptor.ts";
import type { HostContext } from "../model/host.ts";
import type { Run } from "../read/run.ts";
import type { Program } from "./config.ts";
import { execute, resultOf } from "./execute.ts";
import { PROGRAM } from "./program.ts";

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
  return toBindResult(await execute(program, request, context));
}

export async function bindProgram(
  program: Program,
  request: Request,
  context?: HostContext,
): Promise<unknown> {
  return resultOf(await execute(program, request, context));
}

export function toPlan(program: Program): Plan {
  const plan: Omit<Plan, "~plan"> & { [PROGRAM]: Program } = {
    method: program.method,
    path: program.path,
    bind: (request, context) => bindProgram(program, request, context),
    safeBind: (request, context) => safeBindProgram(program, request, context),
    [PROGRAM]: program,
  };
  return plan as unknown as Plan;
}
