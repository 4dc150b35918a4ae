import { isPromise } from "../base/objects.ts";
import type { AppliedCheck } from "../words/rules/check.ts";
import { defer } from "./defer.ts";
import { NO_VALUE, type Run } from "./run.ts";

function report({ word, message, argument }: AppliedCheck, value: unknown, run: Run): void {
  run.fail(word, typeof message === "string" ? message : message(value as never), argument);
}

/** Reports every rule that the value breaks. Gives the value, or `NO_VALUE` if it broke one. */
export function applyChecks(checks: readonly AppliedCheck[], value: unknown, run: Run): unknown {
  let result = value;
  for (let index = 0; index < checks.length; index++) {
    const check = checks[index] as AppliedCheck;
    if (check.waits && result === NO_VALUE) continue;
    const passed = check.test(value as never);
    if (passed === true) continue;
    if (isPromise(passed)) defer(run, passed, (verdict, fork) => verdict || report(check, value, fork));
    else if (!passed) {
      report(check, value, run);
      result = NO_VALUE;
    }
  }
  return result;
}
