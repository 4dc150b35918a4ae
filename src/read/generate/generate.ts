// Generated code is the fast path for valid input. It reports no issues: if a field fails, the
// readers read it again. A user's function would then run twice, so a field that calls one is
// never generated.

import { isHeapSpent } from "../../base/heap.ts";
import { Refusal } from "../../base/refusal.ts";
import type { DecoderRow } from "../../body/decoders.ts";
import type { Entry, FieldEntry, Group } from "../../model/entry.ts";
import type { Field, Step } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import type { Scope } from "../../model/scope.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { checkBodyDepth } from "../depth.ts";
import { finishGroup, finishGroupLater, readEntry } from "../group.ts";
import { Pending } from "../pending.ts";
import { mustBeReadOnce } from "../read-once.ts";
import { FAILED, type ReadResult } from "../result.ts";
import type { Run } from "../run.ts";
import { inputOf } from "../sources.ts";
import { type CodeContext, readersCall, scalarCondition, withPresence } from "./field-code.ts";
import { quote, SourceCode } from "./source-code.ts";
import { structureBody } from "./structure-code.ts";

/** Reads a whole descriptor, as `readGroup` does. */
export type GeneratedReader = (run: Run, scope: Scope) => ReadResult;

/** The binder's decoders, which say what kinds of input a body may be. */
type Decoders = readonly (DecoderRow | null)[];

/** The kinds of input for which an entry's code is written. */
function inputsOf({ field, sources }: FieldEntry, decoders: Decoders): Input[] {
  const [{ row, probe }, second] = sources;
  // A program's own values may have getters, which must not run twice.
  if (second || probe || row.input === VALUES_INPUT || mustBeReadOnce(field)) return [];
  if (row.body !== "decoded") return [row.input];
  const inputs = decoders.flatMap((decoder) =>
    decoder && row.formats?.includes(decoder.format) ? decoder.input : [],
  );
  return [...new Set(inputs)].filter((input) => input !== VALUES_INPUT);
}

/** `otherwise` is the expression for uncommon input. By default it calls the readers. */
function fieldExpression(
  field: Field,
  depth: string,
  context: CodeContext,
  otherwise?: string,
): string {
  const { type } = field;
  const fallback = otherwise ?? readersCall(field, "r", depth, context);
  if (field.asJson || (field.coerces && context.input.isTyped)) return fallback;
  if (type.form === "scalar")
    return withPresence(field, "v", fallback, context, scalarCondition(type, depth, context));
  const name = context.code.define(field, context.input, "raw, run, scope, depth", () =>
    structureBody(field, context),
  );
  const { code, input } = context;
  const raw = input.xml ? code.call(input.xml.adapt, "r", code.constant(field), "scope") : "r";
  return withPresence(field, `${name}(${raw}, run, scope, ${depth})`, fallback, context);
}

function hasFailed(value: ReadResult, { bind, scope }: Run): boolean {
  return value === FAILED || bind.needsReread || isHeapSpent(scope);
}

/** Discards what generated code has done with an entry, and lets the readers read it. */
function readAgain(entry: Entry, level: number, run: Run, heapBytesLeft: number): ReadResult {
  const { bind, scope } = run;
  // The readers would spend the heap as well. If it stays spent, they report that at once.
  if (bind.needsReread || !isHeapSpent(scope)) scope.heapBytesLeft = heapBytesLeft;
  bind.needsReread = false;
  bind.keyOrders = undefined;
  return readEntry(entry, level, run);
}

function attemptLines(
  entry: FieldEntry,
  inputs: Input[],
  variable: string,
  level: number,
  code: SourceCode,
): string[] {
  const [use] = entry.sources;
  const failed = code.constant(FAILED);
  const attempts = inputs.map((input) => {
    const context: CodeContext = {
      code,
      input,
      inner: (field, depth) => fieldExpression(field, depth, context),
    };
    const expression = fieldExpression(entry.field, "0", context, failed);
    if (!use.row.body) return expression;
    return `${code.call(inputOf, code.constant(use), "scope")} === ${code.constant(input)} ? ${expression} :`;
  });
  const { body } = use.row;
  const isTooDeep = body ? ` || !${code.call(checkBodyDepth, "scope", "r")}` : "";
  return [
    body ? `if (scope.levelsToCheck !== undefined) scope.levelsToCheck -= ${use.path.length};` : "",
    "heapBytesLeft = scope.heapBytesLeft;",
    `r = ${code.call(use.row.find, "scope", code.constant(use))};`,
    `let ${variable} = r instanceof ${code.constant(Refusal)} ? ${failed} : ${attempts.join(" ")} ${body ? failed : ""};`,
    `if (${code.call(hasFailed, variable, "run")}${isTooDeep})`,
    `${variable} = ${code.call(readAgain, code.constant(entry), `${level}`, "run", "heapBytesLeft")};`,
  ];
}

function groupFunction(group: Group, level: number, decoders: Decoders, code: SourceCode): string {
  const resultOf = (count: number): string =>
    `{ ${group.entries.slice(0, count).map(({ key }, index) => `${quote(key)}: e${index}`)} }`;

  function entryLines(entry: Entry, index: number): string[] {
    const variable = `e${index}`;
    const inputs = entry.form === "field" ? inputsOf(entry, decoders) : [];
    if (entry.form === "field" && inputs.length)
      return attemptLines(entry, inputs, variable, level, code);
    const step: Step = { key: entry.key, wire: undefined };
    const reading =
      entry.form === "group"
        ? `(run.enter(${level}, ${code.constant(step)}), ${groupFunction(entry, level + 1, decoders, code)}(run, scope))`
        : code.call(readEntry, code.constant(entry), `${level}`, "run");
    const later = code.call(
      finishGroupLater,
      code.constant(group),
      resultOf(index),
      variable,
      `${level}`,
      "run",
    );
    return [
      `const ${variable} = ${reading};`,
      `if (${variable} instanceof ${code.constant(Pending)}) return ${later};`,
    ];
  }

  return code.define(group, undefined, "run, scope", () => [
    "let r, v, heapBytesLeft;",
    ...group.entries.flatMap(entryLines),
    `return ${code.call(finishGroup, code.constant(group), resultOf(group.entries.length), `${level}`, "run")};`,
  ]);
}

/** `undefined` where the runtime does not let code be generated. */
export function generateReader(group: Group, decoders: Decoders): GeneratedReader | undefined {
  const code = new SourceCode();
  return code.build(groupFunction(group, 0, decoders, code)) as GeneratedReader | undefined;
}
