// Generates the expression that reads one field. Its raw input is in the variable `r`, and `v` is a
// temporary. It handles common input inline, and calls the readers for the rest.

import { chargeHeap } from "../../base/heap.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, Scalar } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import { isSentAsText } from "../convert.ts";
import { isPastLimit } from "../depth.ts";
import { FAILED, type ReadResult } from "../result.ts";
import { cheapFirst } from "../rules.ts";
import type { Run } from "../run.ts";
import type { SourceCode } from "./source-code.ts";

/** The fallback for input that generated code does not handle. It gives `FAILED` for any issue. */
function askReaders(field: Field, raw: unknown, input: Input, run: Run, depth: number): ReadResult {
  if (isPastLimit(raw, run.scope, depth)) return FAILED;
  return run.testerWithoutPath(depth).read(field, raw, input);
}

/** What is needed to generate a field: `inner` gives the expression for a field inside it. */
export interface CodeContext {
  readonly code: SourceCode;
  readonly input: Input;
  readonly inner: (field: Field, depth: string) => string;
}

export function readersCall(
  field: Field,
  raw: string,
  depth: string,
  { code, input }: CodeContext,
): string {
  return code.call(askReaders, code.constant(field), raw, code.constant(input), "run", depth);
}

/** The expression for a scalar's value, which is `undefined` or a `Refusal` if it has none. */
function conversionOf(type: Scalar, { code, input }: CodeContext): string {
  const { row, transforms } = type;
  const accept = code.call(row.accept, "r", "scope");
  const parse = (text: string): string =>
    code.call(row.parse, text, "scope", `${input.spaceMayBePlus}`);
  const takesValues = input.isTyped && !isSentAsText(type);
  if (takesValues && row.unquoted) return accept;
  if (takesValues && !transforms.length) return `typeof r === "string" ? ${parse("r")} : ${accept}`;
  let isText = 'typeof (v = r) === "string"';
  for (const { row, operand } of transforms)
    isText += ` && typeof (v = ${code.call(row.apply, "v", code.constant(operand))}) === "string"`;
  return `${isText}${input.isTyped ? "" : ' && v !== ""'} ? ${parse("v")} : undefined`;
}

/** The condition under which `v` is the valid value of a scalar. */
export function scalarCondition(type: Scalar, depth: string, context: CodeContext): string {
  const { code, input } = context;
  const { row, rules } = type;
  let condition = `(v = ${conversionOf(type, context)}) !== undefined && !(v instanceof ${code.constant(Refusal)})`;
  if (input.isTyped && row.kind === "open")
    condition = `!${code.call(isPastLimit, "r", "scope", depth)} && ${condition}`;
  for (const rule of cheapFirst(rules))
    condition += ` && ${code.call(rule.row.test, "v", code.constant(rule.operand))}`;
  if (row.weigh) condition += ` && ${code.call(chargeHeap, "scope", code.call(row.weigh, "v"))}`;
  return condition;
}

/**
 * Adds the handling of `undefined` and `null` to `sent`, the expression for a present value that
 * meets `condition`.
 */
export function withPresence(
  field: Field,
  sent: string,
  otherwise: string,
  { code, input }: CodeContext,
  condition?: string,
): string {
  const { presence, default: fallback, nullable, checksNull } = field;
  let absent = otherwise;
  if (fallback?.constant !== undefined) absent = code.constant(fallback.constant);
  else if (!fallback && (presence === "optional" || presence === "omitted")) absent = "undefined";
  const takesNullAsAbsent = input.isTyped && presence !== "omitted";
  const unlessNullable = takesNullAsAbsent ? absent : otherwise;
  const whenNull = nullable && !checksNull ? "null" : unlessNullable;
  // The less text there is to parse, the sooner a Worker starts.
  if (condition && absent === otherwise && whenNull === otherwise)
    return `(r != null && ${condition} ? ${sent} : ${otherwise})`;
  const present = condition ? `${condition} ? ${sent} : ${otherwise}` : sent;
  if (absent === whenNull) return `(r == null ? ${absent} : ${present})`;
  return `(r === undefined ? ${absent} : r === null ? ${whenNull} : ${present})`;
}

/** A statement that leaves the whole of `raw` to the readers, unless a condition holds. */
export function fallBackUnless(condition: string, field: Field, context: CodeContext): string {
  const withinDepth = field.isRecursive ? " && depth < scope.settings.limits.depth" : "";
  const isPastCheck = context.input.isTyped ? " || depth >= scope.levelsToCheck" : "";
  return `if (!(${condition}${withinDepth})${isPastCheck}) return ${readersCall(field, "raw", "depth", context)};`;
}
