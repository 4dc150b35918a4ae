import { own } from "../base/objects.ts";
import type { SiblingRule } from "../model/field.ts";
import type { Table } from "../model/rows.ts";
import { FAILED } from "./result.ts";
import type { Run } from "./run.ts";

/** Applies the rules across the fields of a shape or a group. */
export function applySiblingRules(
  rules: readonly SiblingRule[],
  values: Table<unknown>,
  run: Run,
): void {
  for (const { rule, field, step, source, sibling } of rules) {
    const value = own(values, step.key as string);
    const other = own(values, sibling.key as string);
    if (value === FAILED || other === FAILED || rule.row.test(value, rule.operand, other)) continue;
    const message = `${rule.row.message(rule.operand, value)} ${sibling.wire ?? sibling.key}`;
    run.source = source ?? run.source;
    run.failAt([step], field, rule.word, message, rule.argument);
  }
}
