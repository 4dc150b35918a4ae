import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { Entry } from "../model/field.ts";
import { SIBLING_RULES, type SiblingRule } from "../words/rules/siblings.ts";
import { defer } from "./defer.ts";
import { NO_VALUE, type Run, type Step } from "./run.ts";

/** `taskCount` is how many tasks the run had before these fields were read. */
type SiblingChecker = (values: Record<string, unknown>, run: Run, taskCount: number | undefined) => void;

/** Compiles the rules across the fields of a group or a shape. `locate` gives a field's step, and its source. */
export function siblingChecker(
  entries: readonly Entry[],
  locate: (entry: Entry) => [Step, string | undefined],
): SiblingChecker | undefined {
  const checks = entries.flatMap((entry) =>
    (entry.field?.tag.siblingRules ?? []).map((found) => {
      const sibling = entries.find(({ key }) => key === found.argument && key !== entry.key);
      if (!sibling)
        throwDescriptorError(`${entry.key}: ${found.word}[${found.argument ?? ""}] names no other field beside it`);
      const rule = SIBLING_RULES[found.word] as SiblingRule;
      const [step, source] = locate(entry);
      const message = `${rule.message} ${locate(sibling)[0].wire ?? sibling.key}`;
      return (values: Record<string, unknown>, run: Run): void => {
        const pair = [values[entry.key], values[sibling.key]] as const;
        if (pair.includes(NO_VALUE) || rule.test(...pair)) return;
        run.source = source ?? run.source;
        run.failAt([step], found.word, message, found.argument);
      };
    }),
  );
  if (!checks.length) return undefined;

  return (values, run, taskCount) => {
    const checkAll = (_: unknown, at: Run): void => {
      for (const check of checks) check(values, at);
    };
    const waiting = run.tasks?.slice(taskCount);
    if (waiting?.length) defer(run, Promise.all(waiting), checkAll);
    else checkAll(undefined, run);
  };
}
