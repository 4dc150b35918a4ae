import { toBindError } from "../base/bind-error.ts";
import { caughtRefusal } from "../base/refusal.ts";
import { loadBody } from "../body/load.ts";
import type { Program } from "../model/field.ts";
import type { HostContext } from "../model/host.ts";
import { settle } from "../read/defer.ts";
import { checkResult } from "../read/result-check.ts";
import { Run } from "../read/run.ts";

export function capIssues(run: Run): Run {
  if (run.isFull) run.issues.length = run.settings.limits.issues;
  return run;
}

/** The values of a finished run. It throws a `BindError` if there are issues. */
export function resultOf(run: Run): unknown {
  if (run.issues.length) throw toBindError(run);
  return run.result;
}

async function finishLater(run: Run, program: Program): Promise<Run> {
  await settle(run);
  for (const check of program.checks) {
    if (!run.issues.length) checkResult(await check(run.result), program.entries, run);
  }
  return capIssues(run);
}

function read(run: Run, program: Program): Run | Promise<Run> {
  run.result = program.read(run);
  return run.tasks || program.checks.length ? finishLater(run, program) : capIssues(run);
}

/** Binds a request. It gives a promise only when there is something to wait for. */
export function execute(
  program: Program,
  request: Request,
  context?: HostContext,
  params?: HostContext["params"],
): Run | Promise<Run> {
  const run = new Run(program.settings, program.config, request, context);
  run.params = params;
  if (!program.body) return read(run, program);
  run.decodedBy = program.body.decodedBy;
  const readWith = (body: Run["body"]): Run | Promise<Run> => {
    run.body = body;
    return read(run, program);
  };
  return loadBody(run, program.body).then(readWith, (error: unknown) => readWith(caughtRefusal(error)));
}
