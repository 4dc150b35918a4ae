import type { Issue } from "../base/issue.ts";
import { noteRefusal } from "../base/problem.ts";
import type { Refusal } from "../base/refusal.ts";
import type { Config } from "../binder/config.ts";
import { DEFAULT_SETTINGS, type Settings } from "../binder/settings.ts";
import type { LoadedBody } from "../body/load.ts";
import type { HostContext } from "../model/host.ts";
import type { KeyTree } from "../wire/key-tree.ts";

/** Query, form, header, cookie and XML: empty is missing, an absent list is `[]`, an absent `bool` is false. */
export const TEXT = 0;
/** A program's own values: converted across kinds, and empty text is missing. */
export const VALUE = 1;
/** JSON under `coerce`: converted across kinds, and `""` is a string. */
export const COERCED = 2;
/** JSON: a value must already be of its kind. */
export const STRICT = 3;
export type Mode = typeof TEXT | typeof VALUE | typeof COERCED | typeof STRICT;

/** Stands in the result for a value that failed, or that has yet to arrive. */
export const NO_VALUE: unique symbol = Symbol();

/** Turns raw input into a result: `undefined` if it is missing, {@link NO_VALUE} once an issue is reported. */
export type Reader = (raw: unknown, run: Run) => unknown;

/** One level of the way to the value being read. A bare number is a list index that is the same on the wire. */
export interface Step {
  readonly key: string | number;
  /** `undefined` for a level that exists only in the result. */
  readonly wire: string | number | undefined;
  /** The `message[…]` of the field here. */
  readonly message?: string | undefined;
  readonly field?: object;
}

export interface JsonBeingRead {
  readonly text: string;
  /** The depth of the run at which it starts. */
  readonly depth: number;
  /** No other field sees its objects, so they may go into the result as they are. */
  readonly hasOneReader?: boolean;
  digits?: unknown;
}

/** The state of one bind. */
export class Run {
  readonly request: Request | undefined;
  readonly context: HostContext;
  readonly settings: Settings;
  readonly config: Config | undefined;
  issues: Issue[] = [];
  status = 400;
  challenge: string | undefined = undefined;
  result: unknown = undefined;

  // Where reading stands. Paths and names are only built from this when there is an issue.
  trail: (Step | number)[] = [];
  depth = 0;
  source = "";
  mode: Mode = TEXT;
  json: JsonBeingRead | undefined = undefined;

  /** The `message[…]` of a value that is read on its own. */
  message: string | undefined = undefined;

  // Each source is parsed at most once.
  params: HostContext["params"] = undefined;
  query: KeyTree | Refusal | undefined = undefined;
  body: LoadedBody | Refusal | undefined = undefined;
  /** The source that answers for a body that is refused, in place of `rawBody`, which takes any bytes. */
  decodedBy: string | undefined = undefined;
  /** Whole sources that were refused, and need not be reported again. */
  refused: Refusal[] | undefined = undefined;
  /** Work that is still waiting; see `defer.ts`. */
  tasks: Promise<{ fork: Run; position: number }>[] | undefined = undefined;

  constructor(settings: Settings = DEFAULT_SETTINGS, config?: Config, request?: Request, context: HostContext = {}) {
    this.settings = settings;
    this.config = config;
    this.request = request;
    this.context = context;
  }

  /** No further issue would be reported, so a long list need not be read to its end. */
  get isFull(): boolean {
    return this.issues.length >= this.settings.limits.issues;
  }

  /** Where the value being read belongs in the result, and what it is called on the wire. */
  place(): Pick<Issue, "path" | "source" | "name"> {
    const path: Issue["path"] = [];
    let name = "";
    for (let level = 0; level < this.depth; level++) {
      const step = this.trail[level] as Step | number;
      const wire = typeof step === "number" ? step : step.wire;
      path.push(typeof step === "number" ? step : step.key);
      if (typeof wire === "number") name += `[${wire}]`;
      else if (wire) name += name ? `.${wire}` : wire;
    }
    return { path, source: this.source, name };
  }

  /** Reports an issue with the value being read. */
  fail(code: string, message: string, argument?: string): typeof NO_VALUE {
    const { path, source, name } = this.place();
    const issue: Issue = { path, source, name, code, message };
    issue.message = this.#fieldMessage() ?? this.config?.reword?.(issue, argument, this) ?? message;
    this.issues.push(issue);
    return NO_VALUE;
  }

  /** Reports an issue with what lies further in. */
  failAt(steps: readonly (Step | number)[], code: string, message: string, argument?: string): void {
    const { depth } = this;
    for (const step of steps) this.trail[this.depth++] = step;
    this.fail(code, message, argument);
    this.depth = depth;
  }

  refuse(refusal: Refusal): typeof NO_VALUE {
    this.raise(refusal.status);
    this.fail(refusal.code, refusal.message);
    noteRefusal(this.issues.at(-1) as Issue, refusal);
    return NO_VALUE;
  }

  /** 401 outranks 413 and 415, which outrank 400. */
  raise(status: number, challenge?: string): void {
    if (this.status === 400 || status === 401) this.status = status;
    this.challenge ??= challenge;
  }

  #fieldMessage(): string | undefined {
    for (let level = this.depth - 1; level >= 0; level--) {
      const step = this.trail[level] as Step;
      if (step.field) return step.message;
    }
    return this.message;
  }
}
