// A bind with derived fields: the credentials, then each derived field in turn, then the rest.

import { BindError, refusalOf } from "../../base/bind-error.ts";
import { remembered } from "../../base/objects.ts";
import { forbidDerivedResult } from "../../descriptor/derived.ts";
import type {
  Derivation,
  DerivedEntry,
  Entry,
  Group,
  PlacedEntry,
  RequestScope,
} from "../../model/entry.ts";
import { ownFieldEntriesOf, placedEntriesOf, readsBody } from "../../model/walk.ts";
import { findMissingCredentials } from "../../read/credentials.ts";
import { forkAt, keepEarlyRead, skipEntries } from "../../read/early.ts";
import { startRun } from "../../read/field.ts";
import { adoptIssues, readGroup } from "../../read/group.ts";
import { Pending, settled } from "../../read/pending.ts";
import { mustBeReadOnce } from "../../read/read-once.ts";
import { reportCheck } from "../../read/result-check.ts";
import type { Run } from "../../read/run.ts";
import type { Program } from "../config.ts";
import { capIssues, readFields, withBody } from "../execute.ts";
import { deriveContext } from "./context.ts";
import { Dependencies } from "./dependencies.ts";
import { watchOverrides, withDefaultHeaders } from "./headers.ts";
import { copyRefusal, isResponse, refusalError } from "./refusal.ts";
import { type Attempt, memoOf, type Outcome, type RequestMemo } from "./request-memo.ts";
import type { CompiledDerivation, DeriveContext } from "./types.ts";

/** What is worked out once for a descriptor. */
interface Schedule {
  /** Its derived fields, in the order in which they run. */
  readonly steps: readonly PlacedEntry<DerivedEntry>[];
  /** Whether a field other than their inputs reads the body. */
  readonly restReadsBody: boolean;
  /** The entries and derivations that are not read once a derived field cannot run. */
  readonly skippedOnFailure: readonly object[];
}

const schedules = new WeakMap<Group, Schedule>();

function isSkippedOnFailure(entry: Entry): boolean {
  if (entry.form !== "field") return entry.form !== "group";
  const { field, sources } = entry;
  return readsBody(entry) || mustBeReadOnce(field) || sources.some(({ row }) => row.isCustom);
}

function scheduleOf(group: Group): Schedule {
  const placed = placedEntriesOf(group);
  return {
    steps: placed.filter(
      (step): step is PlacedEntry<DerivedEntry> => step.entry.form === "derived",
    ),
    restReadsBody: ownFieldEntriesOf(group).some(readsBody),
    skippedOnFailure: placed
      .filter(({ entry }) => isSkippedOnFailure(entry))
      .map(({ entry }) => (entry.form === "derived" ? entry.derivation : entry)),
  };
}

class GuardedBind {
  readonly #program: Program;
  readonly #schedule: Schedule;
  readonly #scope: RequestScope;
  readonly #host: unknown;
  readonly #memo: RequestMemo;
  readonly #run: Run;
  /** What custom sources of credentials have read, on which any derived field may depend. */
  readonly #credentialDependencies: Dependencies;
  readonly #outcomes = new Map<Derivation, Outcome>();

  constructor(program: Program, scope: RequestScope, host: unknown) {
    this.#program = program;
    this.#schedule = remembered(schedules, program.group, () => scheduleOf(program.group));
    this.#scope = scope;
    this.#host = host;
    this.#memo = memoOf(scope);
    this.#credentialDependencies = new Dependencies(scope);
    this.#run = startRun(scope, program.config.tables);
    this.#run.addHeaders = (response) => withDefaultHeaders(response, this.#memo.headers);
  }

  async execute(): Promise<Run> {
    const run = this.#run;
    this.#watch(this.#credentialDependencies);
    const missing = await findMissingCredentials(this.#program.credentials, run);
    if (missing.length) {
      for (const entry of missing) run.join(run.bind.earlyReads?.get(entry) as Run);
      skipEntries(missing, run);
      return this.#reportPlainFields();
    }
    for (const step of this.#schedule.steps) {
      const fork = forkAt(step, run);
      fork.enter(fork.depth, { key: step.entry.key, wire: undefined });
      const outcome = await this.#outcomeOf(step.entry.derivation as CompiledDerivation, fork);
      if (!outcome || !("value" in outcome)) return this.#stopAt(step, outcome, fork);
      this.#outcomes.set(step.entry.derivation, outcome);
      fork.result = outcome.value;
      keepEarlyRead(step.entry.derivation, fork);
    }
    this.#scope.makeContext = undefined;
    if (this.#memo.headers) this.#handOnHeaders(this.#memo.headers);
    if (this.#schedule.restReadsBody) await this.#loadBody();
    return readFields(this.#program, run);
  }

  #handOnHeaders(headers: Headers): void {
    const { host } = this.#scope;
    host.presetHeaders?.(headers);
    const latest = watchOverrides(headers, host);
    this.#run.addHeaders = (response) => withDefaultHeaders(response, latest());
  }

  async #loadBody(): Promise<void> {
    if (!this.#scope.body) await withBody(this.#program, this.#scope, () => {});
  }

  /** Adds the issues of the fields that need neither the body nor any of the user's code. */
  async #reportPlainFields(): Promise<Run> {
    skipEntries(this.#schedule.skippedOnFailure, this.#run);
    await settled(readGroup(this.#program.group, this.#run));
    return capIssues(this.#run);
  }

  /** Ends the bind at a derived field that gave no value. `fork` has the issues of its input. */
  #stopAt(
    { entry, trail }: PlacedEntry,
    outcome: Outcome | undefined,
    fork: Run,
  ): Run | Promise<Run> {
    const run = this.#run;
    if (outcome && "refusal" in outcome) {
      const path = [...trail, entry].map(({ key }) => key);
      const error = refusalError(outcome.refusal, path, this.#memo.headers);
      run.issues.push(...error.issues);
      run.raise(error.status, error.challenge);
      run.bind.refusal = error;
      return run;
    }
    if (outcome && "thrown" in outcome) {
      fork.depth = trail.length + 1;
      adoptIssues(outcome.thrown, fork);
    }
    run.join(fork);
    return this.#reportPlainFields();
  }

  /** Reuses an earlier run for this request, or one that is under way, if it read the same. */
  async #outcomeOf(derivation: CompiledDerivation, fork: Run): Promise<Outcome | undefined> {
    const nested = derivation.nested.map((inner) => this.#outcomes.get(inner));
    const attempts = remembered(this.#memo.attempts, derivation, (): Attempt[] => []);
    for (const attempt of attempts) {
      if (attempt.nested.some((outcome, index) => outcome !== nested[index])) continue;
      const outcome = await attempt.outcome;
      if (outcome && attempt.dependencies.areSameIn(this.#scope)) return outcome;
    }
    const dependencies = new Dependencies(this.#scope, this.#credentialDependencies);
    const outcome = this.#attempt(derivation, dependencies, fork);
    attempts.push({ nested, dependencies, outcome });
    return outcome;
  }

  async #attempt(
    derivation: CompiledDerivation,
    dependencies: Dependencies,
    fork: Run,
  ): Promise<Outcome | undefined> {
    if (derivation.readsBody) await this.#loadBody();
    for (const use of derivation.changingSources) dependencies.addSource(use);
    const makeContext = this.#watch(dependencies);
    const input = readGroup(derivation.group, fork);
    fork.result = input instanceof Pending ? await input.promise : input;
    for (const check of derivation.checks) {
      if (!fork.issues.length) reportCheck(await check(fork.result), derivation.group, fork);
    }
    return fork.issues.length ? undefined : this.#call(derivation, fork.result, makeContext());
  }

  /** From now on, what users' code takes from its context is added to `dependencies`. */
  #watch(dependencies: Dependencies): () => DeriveContext {
    this.#scope.makeContext = () =>
      deriveContext(this.#scope, this.#memo, dependencies, this.#host);
    return this.#scope.makeContext as () => DeriveContext;
  }

  async #call(
    derivation: CompiledDerivation,
    input: unknown,
    context: DeriveContext,
  ): Promise<Outcome> {
    let value: unknown;
    try {
      const { fn } = derivation;
      value = await fn(input, context);
    } catch (thrown) {
      // The function may have bound the request itself, and been refused.
      value = (thrown instanceof BindError && refusalOf(thrown)?.toResponse()) || thrown;
      if (!isResponse(value)) return { thrown };
    }
    this.#scope.host.throwIfAnswered?.();
    return isResponse(value)
      ? { refusal: await copyRefusal(value, derivation, this.#scope) }
      : { value: forbidDerivedResult(value) };
  }
}

export function executeWithDerived(
  program: Program,
  scope: RequestScope,
  host: unknown,
): Promise<Run> {
  return new GuardedBind(program, scope, host).execute();
}
