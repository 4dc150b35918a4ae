import { isPromise } from "../base/objects.ts";
import type { Field } from "../model/field.ts";
import type { RuleUse } from "../model/rows.ts";
import { ceilingOf } from "../model/walk.ts";
import type { Pending } from "./pending.ts";
import { FAILED, type ReadResult } from "./result.ts";
import type { Run } from "./run.ts";

function reportRule(field: Field, rule: RuleUse, value: unknown, run: Run): typeof FAILED {
  const message = run.isTesting ? "" : rule.row.message(rule.operand, value);
  return run.fail(field, rule.word, message, rule.argument);
}

function isPastCeiling(rules: readonly RuleUse[], value: unknown): boolean {
  const length = typeof value === "string" ? value.length : 0;
  return rules.some(
    ({ row, operand }) => row.ceiling && length > row.ceiling(operand) && !row.test(value, operand),
  );
}

function reportLater(
  field: Field,
  verdicts: Map<RuleUse, unknown>,
  value: unknown,
  run: Run,
): Pending {
  return run.waitFor(Promise.all(verdicts.values())).map((passed) => {
    const broken = [...verdicts.keys()].filter((_, index) => !(passed as unknown[])[index]);
    for (const rule of broken) reportRule(field, rule, value, run);
    return broken.length ? FAILED : value;
  });
}

/** Reports every rule that a value breaks. Gives the value, `FAILED` or a `Pending`. */
export function applyRules(
  field: Field,
  rules: readonly RuleUse[],
  value: unknown,
  run: Run,
): ReadResult {
  let hasFailed = false;
  /** From the first rule that waits on, so that issues keep the order of the tag. */
  let verdicts: Map<RuleUse, unknown> | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as RuleUse;
    const { row } = rule;
    if (hasFailed && (row.waits || run.isTesting)) continue;
    if (row.isCostly && isPastCeiling(rules, value)) continue;
    const verdict = row.test(value, rule.operand);
    if (verdict === true) continue;
    hasFailed ||= !verdict;
    if (verdicts || isPromise(verdict)) {
      // The next rule may throw before this one is awaited.
      if (isPromise(verdict)) verdict.then(undefined, () => {});
      verdicts ??= new Map();
      verdicts.set(rule, verdict);
    } else if (!verdict) reportRule(field, rule, value, run);
  }
  const result = hasFailed ? FAILED : value;
  if (!verdicts) return result;
  return reportLater(field, verdicts, value, run).map((later) =>
    later === FAILED ? later : result,
  );
}

function withoutFailed(items: unknown[]): unknown[] {
  return items.includes(FAILED) ? items.filter((item) => item !== FAILED) : items;
}

/** Applies the rules of a collection, which never wait, to the items that have not failed. */
export function applyItemRules(
  field: Field,
  rules: readonly RuleUse[],
  items: unknown[],
  run: Run,
): void {
  for (const rule of rules) {
    const subject = rule.row.subject === "count" ? items.length : withoutFailed(items);
    if (!rule.row.test(subject, rule.operand)) reportRule(field, rule, subject, run);
  }
}

/** Reports a count that is past its ceiling, so that no item need be read. */
export function hasTooMany(
  field: Field,
  rules: readonly RuleUse[],
  count: number,
  run: Run,
): boolean {
  if (count <= ceilingOf(rules)) return false;
  const broken = rules.filter(({ row, operand }) => row.ceiling && !row.test(count, operand));
  for (const rule of broken) reportRule(field, rule, count, run);
  return true;
}
