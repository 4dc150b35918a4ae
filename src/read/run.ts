import { isHeapSpent } from "../base/heap.ts";
import { noteRefusal } from "../base/problem.ts";
import type { Field, Step } from "../model/field.ts";
import type { Input } from "../model/input.ts";
import type { Issue, Refused } from "../model/issue.ts";
import type { Scope } from "../model/scope.ts";
import type { Tables } from "../model/tables.ts";
import type { JsonDigits } from "../wire/json-digits.ts";
import { andThen, Pending } from "./pending.ts";
import { placeOf, type Trail } from "./place.ts";

/** Stands for a value that has failed. */
export const NO_VALUE: unique symbol = Symbol();

/** Turns raw input into a value, {@link NO_VALUE} or a `Pending`. */
export type FieldReader = (field: Field, raw: unknown, input: Input, run: Run) => unknown;

/** The JSON document being read. */
export interface JsonDocument {
  readonly digits: JsonDigits;
  /** The depth of the run at which it starts. */
  readonly depth: number;
}

/** What a quiet run holds in place of each issue. */
const UNTOLD: Issue = { path: [], source: "", name: "", code: "", message: "" };

/** The state of one reading: where it stands, and what it has found wrong. */
export class Run {
  scope: Scope;
  readonly tables: Tables;
  /** Readers recur through this, so that no two import each other. */
  readonly read: FieldReader;
  /** The run that all forks came from, which holds what they share. */
  root: Run = this;

  readonly issues: Issue[] = [];
  status = 400;
  challenge: string | undefined = undefined;
  result: unknown = undefined;

  // Paths and names are built from these only when there is an issue.
  trail: Trail = [];
  depth = 0;
  /** The depth at which the source's value starts. */
  base = 0;
  source = "";
  json: JsonDocument | undefined = undefined;

  /** It only asks whether a value fits: it stops at the first issue, and words none. */
  isQuiet = false;
  /** The limit that a quiet run has met, which no other option would escape. */
  metLimit: Refused | undefined = undefined;
  /** It serves generated code, which keeps no trail. */
  isAdrift = false;
  /** It is trying an option of a union. */
  isTrial = false;

  // Only on the root.
  /** How many of users' promises are being waited for. */
  waiting = 0;
  /** Something needed the trail in a run that has none, so its result is not to be trusted. */
  hasLostPlace = false;
  /** What `trials.ts` remembers. */
  trials: object | undefined = undefined;
  #adrift: Run | undefined = undefined;

  constructor(scope: Scope, tables: Tables, read: FieldReader) {
    this.scope = scope;
    this.tables = tables;
    this.read = read;
  }

  /** No further issue would be reported, so a long list need not be read to its end. */
  get isFull(): boolean {
    const { settings } = this.scope;
    return (
      this.issues.length >= (this.isQuiet ? 1 : settings.limits.issues) || isHeapSpent(this.scope)
    );
  }

  /** Steps to a value inside the one at `level`. */
  enter(level: number, step: Step | number): void {
    this.trail[level] = step;
    this.depth = level + 1;
  }

  /** Reports an issue with the value being read. */
  fail(
    field: Field | undefined,
    code: string,
    message: string,
    argument?: string,
  ): typeof NO_VALUE {
    if (this.isQuiet) this.issues.push(UNTOLD);
    else {
      const { path, source, name } = placeOf(this.trail, this.depth, this.source);
      const issue: Issue = { path, source, name, code, message };
      issue.message =
        field?.message ?? this.tables.reword?.(issue, argument, this.scope) ?? message;
      this.issues.push(issue);
    }
    return NO_VALUE;
  }

  /** Reports an issue with what lies further in. */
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

  refuse(field: Field | undefined, refusal: Refused): typeof NO_VALUE {
    if (refusal.code === "limit") this.metLimit ??= refusal;
    this.raise(refusal.status);
    this.fail(field, refusal.code, refusal.message);
    if (!this.isQuiet) noteRefusal(this.issues.at(-1) as Issue, refusal);
    return NO_VALUE;
  }

  /** 401 outranks 413 and 415, which outrank 400. */
  raise(status: number, challenge?: string): void {
    if (this.status === 400 || status === 401) this.status = status;
    this.challenge ??= challenge;
  }

  /** Whether a field that holds itself has reached `limits.depth`. */
  isTooDeep({ isRecursive }: Field): boolean {
    return isRecursive && this.depth - this.base >= this.scope.settings.limits.depth;
  }

  /** A run that stands where this one does, or further out, with issues of its own. */
  fork(depth: number = this.depth): Run {
    const fork = new Run(this.scope, this.tables, this.read);
    fork.root = this.root;
    fork.trail = this.trail.slice(0, depth);
    fork.depth = depth;
    fork.base = this.base;
    fork.source = this.source;
    fork.json = this.json;
    fork.isQuiet = this.isQuiet;
    fork.isAdrift = this.isAdrift;
    fork.isTrial = this.isTrial;
    return fork;
  }

  /** Takes over what a fork has found. */
  join({ issues, status, challenge, metLimit }: Run): void {
    for (const issue of issues) this.issues.push(issue);
    this.raise(status, challenge);
    this.metLimit ??= metLimit;
  }

  /** Gives what a fork has read, once its issues are this run's. */
  joined(fork: Run, value: unknown): unknown {
    return andThen(value, (known) => {
      this.join(fork);
      return known;
    });
  }

  /** The quiet run in which generated code asks the readers. */
  adrift(depth: number): Run {
    this.#adrift ??= new Run(this.scope, this.tables, this.read);
    const run = this.#adrift;
    run.root = this.root;
    run.isQuiet = true;
    run.isAdrift = true;
    run.depth = depth;
    if (run.issues.length) run.issues.length = 0;
    return run;
  }

  /** Waits for a promise of a user's. */
  waitFor(promise: PromiseLike<unknown>): Pending {
    this.root.waiting++;
    return new Pending(Promise.resolve(promise).finally(() => this.root.waiting--));
  }
}
