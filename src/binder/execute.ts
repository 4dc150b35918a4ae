import { toBindError } from "../base/bind-error.ts";
import { heapLimit } from "../base/heap.ts";
import { caughtRefusal } from "../base/refusal.ts";
import type { BodyFields } from "../body/body-fields.ts";
import { loadBody } from "../body/load.ts";
import type { StreamErrorFactory } from "../body/multipart-stream.ts";
import type { RequestScope } from "../model/entry.ts";
import type { HostContext } from "../model/host.ts";
import { startRun } from "../read/field.ts";
import { Pending } from "../read/pending.ts";
import { reportCheck } from "../read/result-check.ts";
import type { Run } from "../read/run.ts";
import type { Program } from "./config.ts";
import { readerOf } from "./program.ts";

export function capIssues(run: Run): Run {
  const most = run.scope.settings.limits.issues;
  if (run.issues.length > most) run.issues.length = most;
  return run;
}

/** The values of a finished run. It throws a `BindError` if there are issues. */
export function resultOf(run: Run): unknown {
  if (run.issues.length) throw toBindError(run);
  return run.result;
}

async function finishLater(run: Run, { checks, group }: Program): Promise<Run> {
  if (run.result instanceof Pending) run.result = await run.result.promise;
  for (const check of checks) {
    if (!run.issues.length) reportCheck(await check(run.result), group, run);
  }
  return capIssues(run);
}

function read(program: Program, scope: RequestScope): Run | Promise<Run> {
  const run = startRun(scope, program.config.tables);
  run.result = readerOf(program)(run, scope);
  return run.result instanceof Pending || program.checks.length
    ? finishLater(run, program)
    : capIssues(run);
}

function loadAndRead(program: Program, bodyFields: BodyFields, scope: RequestScope): Promise<Run> {
  const { decoders, tables } = program.config;
  const readWith = (body: RequestScope["body"]): Run | Promise<Run> => {
    scope.body = body;
    return read(program, scope);
  };
  // What goes wrong while the handler reads a body is worded like any other issue.
  const toError: StreamErrorFactory = (refusal, name) => {
    const run = startRun(scope, tables);
    run.source = bodyFields.decodedBy ?? "";
    if (name) run.enter(0, { key: name, wire: name });
    run.refuse(undefined, refusal);
    return toBindError(run);
  };
  return loadBody(scope, bodyFields, decoders, toError).then(readWith, (error: unknown) =>
    readWith(caughtRefusal(error)),
  );
}

/** Binds a request. It gives a promise only when there is something to wait for. */
export function execute(
  program: Program,
  request: Request,
  host: HostContext = {},
  params: HostContext["params"] = undefined,
): Run | Promise<Run> {
  const { settings, body: bodyFields } = program;
  const scope = {
    settings,
    host,
    request,
    heapBytesLeft: heapLimit(settings),
    params,
    query: undefined,
    body: undefined,
    decodedBy: bodyFields?.decodedBy,
  };
  return bodyFields ? loadAndRead(program, bodyFields, scope) : read(program, scope);
}
