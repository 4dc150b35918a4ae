import { toBindError } from "../base/bind-error.ts";
import { heapLimit } from "../base/heap.ts";
import type { BodyFields } from "../body/body-fields.ts";
import { loadBody } from "../body/load.ts";
import type { StreamErrorFactory } from "../body/multipart-stream.ts";
import { forbidNeeds } from "../descriptor/derived.ts";
import type { RequestScope } from "../model/entry.ts";
import type { HostContext } from "../model/host.ts";
import { fieldEntriesOf, readsBody } from "../model/walk.ts";
import { findMissingCredentials, mayBeMissing } from "../read/credentials.ts";
import { skipEntries } from "../read/early.ts";
import { startRun } from "../read/field.ts";
import { readGroup } from "../read/group.ts";
import { Pending, settled } from "../read/pending.ts";
import { reportCheck } from "../read/result-check.ts";
import type { Run } from "../read/run.ts";
import type { Program } from "./config.ts";
import { readerOf } from "./program.ts";

export function capIssues(run: Run): Run {
  const maxIssues = run.scope.settings.limits.issues;
  if (run.issues.length > maxIssues) run.issues.length = maxIssues;
  return run;
}

/** The values of a finished run. It throws a `BindError` if there are issues. */
export function resultOf(run: Run): unknown {
  if (run.issues.length) throw toBindError(run);
  return run.result;
}

/** Waits for async fields, and then runs the `check` functions. */
async function awaitAndCheck(run: Run, { checks, group }: Program): Promise<Run> {
  if (run.result instanceof Pending) run.result = await run.result.promise;
  for (const check of checks) {
    if (!run.issues.length) reportCheck(await check(run.result), group, run);
  }
  return capIssues(run);
}

/** Reads the fields, once the body is loaded and the derived fields have run. */
export function readFields(program: Program, run: Run): Run | Promise<Run> {
  run.result = readerOf(program)(run);
  return run.result instanceof Pending || program.checks.length
    ? awaitAndCheck(run, program)
    : capIssues(run);
}

/** Puts the body, or the reason why it cannot be read, in the scope, and then calls `next`. */
export function withBody<Result>(
  { config: { decoders, tables }, body: bodyFields }: Program,
  scope: RequestScope,
  next: () => Result | Promise<Result>,
): Promise<Result> {
  // What goes wrong while the handler reads a body is worded like any other issue.
  const toError: StreamErrorFactory = (refusal, name) => {
    const run = startRun(scope, tables);
    run.source = scope.decodedBy ?? "";
    if (name) run.enter(0, { key: name, wire: name });
    run.refuse(undefined, refusal);
    return toBindError(run);
  };
  return loadBody(scope, bodyFields as BodyFields, decoders, toError, next);
}

/** Where credentials are missing, it leaves the body unread, and reports only the other fields. */
async function readCredentialsFirst(program: Program, run: Run): Promise<Run> {
  const { credentials, group } = program;
  if (!(await findMissingCredentials(credentials, run)).length)
    return withBody(program, run.scope as RequestScope, () => readFields(program, run));
  skipEntries(fieldEntriesOf(group).filter(readsBody), run);
  await settled(readGroup(group, run));
  return capIssues(run);
}

/** The `finish` of a caller that takes the run itself. */
export const asItIs = (run: Run): Run => run;

function finished<Result>(
  outcome: Run | Promise<Run>,
  finish: (run: Run) => Result,
): Result | Promise<Result> {
  return outcome instanceof Promise ? outcome.then(finish) : finish(outcome);
}

/**
 * Binds a request, and gives what `finish` makes of the run. It gives a promise only when there is
 * something to wait for. `appHost` is what derived fields find in `context.host`.
 */
export function execute<Result>(
  program: Program,
  request: Request,
  finish: (run: Run) => Result,
  host: HostContext = {},
  params: HostContext["params"] = undefined,
  appHost: unknown = undefined,
): Result | Promise<Result> {
  forbidNeeds(host);
  const { settings, body: bodyFields } = program;
  const scope = {
    settings,
    host,
    request,
    heapBytesLeft: heapLimit(settings),
    levelsToCheck: undefined,
    params,
    query: undefined,
    body: undefined,
    decodedBy: bodyFields?.decodedBy,
  };
  if (program.deriver) return program.deriver.execute(program, scope, appHost).then(finish);
  const run = startRun(scope, program.config.tables);
  if (!bodyFields) return finished(readFields(program, run), finish);
  return program.credentials.some(({ entry }) => mayBeMissing(entry, run))
    ? readCredentialsFirst(program, run).then(finish)
    : withBody(program, scope, () => finished(readFields(program, run), finish));
}
