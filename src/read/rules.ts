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

/** Whether text is longer than a rule such as `max` allows. */
function isTooLong(rules: readonly RuleUse[], value: unknown): boolean {
  const length = typeof value === "string" ? value.length : 0;
  return rules.some(
    ({ row, operand }) => row.ceiling && length > row.ceiling(operand) && !row.test(value, operand),
  );
}

/** In this order, text that is too long fails before a costly rule sees it. */
export function cheapFirst(rules: readonly RuleUse[]): RuleUse[] {
  return [...rules].sort((a, b) => Number(a.row.isCostly ?? 0) - Number(b.row.isCostly ?? 0));
}

function reportLater(
  field: Field,
  outcomes: Map<RuleUse, unknown>,
  value: unknown,
  run: Run,
): Pending {
  return run.waitFor(Promise.all(outcomes.values())).map((passed) => {
    const broken = [...outcomes.keys()].filter((_, index) => !(passed as unknown[])[index]);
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
  /** Those of the first async rule and all after it, so that issues keep the order of the tag. */
  let outcomes: Map<RuleUse, unknown> | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as RuleUse;
    const { row } = rule;
    if (hasFailed && (row.waits || run.isTesting)) continue;
    if (row.isCostly && isTooLong(rules, value)) continue;
    const outcome = row.test(value, rule.operand);
    if (outcome === true) continue;
    hasFailed ||= !outcome;
    if (outcomes || isPromise(outcome)) {
      // The next rule may throw before this one is awaited.
      if (isPromise(outcome)) outcome.then(undefined, () => {});
      outcomes ??= new Map();
      outcomes.set(rule, outcome);
    } else if (!outcome) reportRule(field, rule, value, run);
  }
  const result = hasFailed ? FAILED : value;
  if (!outcomes) return result;
  return reportLater(field, outcomes, value, run).map((later) =>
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

/** Reports a count above `maxItems` or its like, before any item is read. */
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
