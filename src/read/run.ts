import type { BindError } from "../base/bind-error.ts";
import { isHeapSpent } from "../base/heap.ts";
import { noteRefusal } from "../base/problem.ts";
import type { Field, Step } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Issue, Refused } from "../model/issue.ts";
import type { Scope } from "../model/scope.ts";
import type { Tables } from "../model/tables.ts";
import type { JsonDigits } from "../wire/json-digits.ts";
import type { KeyOrders } from "./key-orders.ts";
import { andThen, Pending } from "./pending.ts";
import { placeOf, type Trail } from "./place.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { UnionMemo } from "./union-memo.ts";

/** Reads a field from its raw input. */
export type FieldReader = (field: Field, raw: unknown, input: Input, run: Run) => ReadResult;

/**
 * Gives the value, or `FAILED` for input that the field would certainly refuse, with no issue. It
 * gives `undefined` for all that only `readField` can judge, such as blank or absent input.
 */
export type QuickReader = (raw: unknown, input: Input, scope: Scope) => ReadResult;

/** What belongs to a whole bind. All of its runs share one. */
export interface BindState {
  readonly tables: Tables;
  /** Readers call each other through this, so that their modules have no import cycle. */
  readonly read: FieldReader;
  /** A hook, or a `read` other than `readField`, must be shown every value, so none is skipped. */
  readonly seesEveryField: boolean;
  /** How many of users' promises are open. */
  openPromises: number;
  /** The fast path met input that cannot be read without its path, so the readers start again. */
  needsReread: boolean;
  fastPathRun: Run | undefined;
  /** The orders of keys that records and open shapes have had, for the heap estimate. */
  keyOrders: KeyOrders | undefined;
  /** What was read before its turn, by the entry or the derivation: credentials and derived fields. */
  earlyReads: Map<object, Run> | undefined;
  /** The error of a derived field that has refused with a response. It wins over all issues. */
  refusal?: BindError | undefined;
}

/**
 * What a run does about an issue.
 * - `report`: it words the issue, with its path, and reads on.
 * - `test`: it only asks whether the value fits, so it stops at the first issue and words none.
 * - `testWithoutPath`: the same for the fast path, which does not keep the path.
 */
export type RunMode = "report" | "test" | "testWithoutPath";

/** The JSON document being read. */
export interface JsonDocument {
  readonly digits: JsonDigits;
  /** The depth of the run at which it starts. */
  readonly depth: number;
}

/** What a run that only tests holds in place of each issue. */
const PLACEHOLDER_ISSUE: Issue = { path: [], source: "", name: "", code: "", message: "" };

/**
 * A place in the input, and the issues found from there. A bind starts with one run, and forks it
 * for what is read side by side, or only tried.
 */
export class Run {
  readonly bind: BindState;
  scope: Scope;
  mode: RunMode = "report";

  // The place. An issue's path and name are built from it, so valid input pays for neither.
  /** The steps to the value. Only the first `depth` of them count. */
  trail: Trail;
  depth = 0;
  source = "";
  /** The depth at which the source's value starts. */
  sourceDepth = 0;
  json: JsonDocument | undefined = undefined;
  /** Set inside a union that has several options to try. */
  memo: UnionMemo | undefined = undefined;

  // What was found.
  readonly issues: Issue[] = [];
  status = 400;
  challenge: string | undefined = undefined;
  /** The first limit that was exceeded, which a union reports even if it only tested the option. */
  exceededLimit: Refused | undefined = undefined;
  result: unknown = undefined;
  /** Only in a bind with derived fields: gives a response the headers that they have set. */
  declare addHeaders?: (response: Response) => Response;

  #tester: Run | undefined = undefined;

  constructor(bind: BindState, scope: Scope, trail: Trail = []) {
    this.bind = bind;
    this.scope = scope;
    this.trail = trail;
  }

  get "~refusal"(): BindError | undefined {
    return this.bind.refusal;
  }

  get isTesting(): boolean {
    return this.mode !== "report";
  }

  /** No further issue would be reported, so a long list need not be read to its end. */
  get shouldStop(): boolean {
    const { settings } = this.scope;
    return (
      this.issues.length >= (this.isTesting ? 1 : settings.limits.issues) || isHeapSpent(this.scope)
    );
  }

  /** Steps to a value inside the one at `level`. */
  enter(level: number, step: Step | number): void {
    this.trail[level] = step;
    this.depth = level + 1;
  }

  /** Reports an issue with the value being read. */
  fail(field: Field | undefined, code: string, message: string, argument?: string): typeof FAILED {
    if (this.isTesting) this.issues.push(PLACEHOLDER_ISSUE);
    else {
      const { path, source, name } = placeOf(this.trail, this.depth, this.source);
      const issue: Issue = { path, source, name, code, message };
      issue.message =
        field?.message ?? this.bind.tables.reword?.(issue, argument, this.scope) ?? message;
      this.issues.push(issue);
    }
    return FAILED;
  }

  /** Reports an issue with a value inside the one being read, which `steps` lead to. */
  failAt(
    steps: readonly (Step | number)[],
    field: Field | undefined,
    code: string,
    message: string,
    argument?: string,
  ): void {
    const { depth } = this;
    for (const step of steps) this.enter(this.depth, step);
    this.fail(field, code, message, argument);
    this.depth = depth;
  }

  refuse(field: Field | undefined, refusal: Refused): typeof FAILED {
    if (refusal.code === "limit") this.exceededLimit ??= refusal;
    this.raise(refusal.status);
    this.fail(field, refusal.code, refusal.message);
    if (!this.isTesting) noteRefusal(this.issues.at(-1) as Issue, refusal);
    return FAILED;
  }

  /** 401 outranks 413 and 415, which outrank 400. */
  raise(status: number, challenge?: string): void {
    if (this.status === 400 || status === 401) this.status = status;
    this.challenge ??= challenge;
  }

  /** Whether a field that holds itself has reached `limits.depth`. */
  isTooDeep({ isRecursive }: Field): boolean {
    return isRecursive && this.depth - this.sourceDepth >= this.scope.settings.limits.depth;
  }

  read(field: Field, raw: unknown, input: Input): ReadResult {
    return this.bind.read(field, raw, input, this);
  }

  /** The value of a valid plain scalar; `undefined` for all else, which needs `read`. */
  readQuickly(reader: QuickReader, raw: unknown, input: Input): ReadResult {
    const value = this.bind.seesEveryField ? undefined : reader(raw, input, this.scope);
    // The only symbol is `FAILED`, and comparing a value of any type with it costs a call.
    return typeof value === "symbol" ? undefined : value;
  }

  #placed(run: Run, depth: number, mode: RunMode): Run {
    run.mode = mode;
    run.depth = depth;
    run.source = this.source;
    run.sourceDepth = this.sourceDepth;
    run.json = this.json;
    run.memo = this.memo;
    return run;
  }

  /** A run at this one's place, or further out, with issues of its own. */
  fork(depth: number = this.depth): Run {
    const fork = new Run(this.bind, this.scope, this.trail.slice(0, depth));
    return this.#placed(fork, depth, this.mode);
  }

  /**
   * A fork that only tests. It is the same one each time, and shares this run's trail, so this run
   * must read nothing else until that test has ended.
   */
  tester(): Run {
    this.#tester ??= new Run(this.bind, this.scope, this.trail);
    return this.#placed(
      this.#tester.#withoutIssues(),
      this.depth,
      this.isTesting ? this.mode : "test",
    );
  }

  /** The run in which the fast path calls the readers, `depth` levels into a source's value. */
  testerWithoutPath(depth: number): Run {
    this.bind.fastPathRun ??= new Run(this.bind, this.scope);
    const run = this.bind.fastPathRun.#withoutIssues();
    run.mode = "testWithoutPath";
    run.depth = depth;
    return run;
  }

  #withoutIssues(): Run {
    // Setting the length would free the array's store each time.
    while (this.issues.length) this.issues.pop();
    this.exceededLimit = undefined;
    return this;
  }

  /** Adds a fork's issues to this run's. */
  join({ issues, status, challenge, exceededLimit }: Run): void {
    for (const issue of issues) this.issues.push(issue);
    this.raise(status, challenge);
    this.exceededLimit ??= exceededLimit;
  }

  /** Waits for what a fork is reading, joins the fork, and gives the value. */
  joined(fork: Run, value: ReadResult): ReadResult {
    return andThen(value, (known) => {
      this.join(fork);
      return known;
    });
  }

  /** Waits for a user's promise, and counts it while it is open. */
  waitFor(promise: PromiseLike<unknown>): Pending {
    this.bind.openPromises++;
    return new Pending(Promise.resolve(promise).finally(() => this.bind.openPromises--));
  }
}
