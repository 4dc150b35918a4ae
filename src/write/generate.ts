// Generated code copies ordinary shapes, lists and scalars into plain data for `JSON.stringify`,
// and hands any other value to the walk in `values/`. Only the walk reports a mismatch, and each
// value is read once.

import { quote } from "../base/generated-code.ts";
import type { Field, KeyedUnion, List, Scalar, Shape } from "../model/field.ts";
import { JsonList } from "./json-output.ts";
import { SourceCode } from "./source-code.ts";
import { writeField } from "./values/field.ts";
import { MAX_DEPTH, Mismatch } from "./values/mismatch.ts";
import { isUnquotedInJson, memberRulesOf } from "./values/scalar.ts";
import { branchOf, isKeyedObject } from "./values/shape.ts";
import type { SettledWrite, Writing } from "./values/writing.ts";

/** Gives what the walk would. The output of `writing` must be a `JsonOutput`. */
export type GeneratedWriter = (value: unknown, writing: Writing, depth: number) => SettledWrite;

const PARAMETERS = "value, writing, depth";

function walkCall(field: Field, code: SourceCode, value = "value", depth = "depth"): string {
  return code.call(writeField, code.constant(field), value, "writing", depth);
}

/** The condition under which a variable is its own JSON; `undefined` for a type that is printed. */
function isOwnJsonCondition(type: Scalar, variable: string, code: SourceCode): string | undefined {
  const { row, transforms } = type;
  if (row.isCustom || row.kind === "open") return undefined;
  const members = memberRulesOf(type).map(
    (rule) => ` && ${code.call(rule.row.test, variable, code.constant(rule.operand))}`,
  );
  if (isUnquotedInJson(type))
    return `${code.call(row.accept, variable, "writing.scope")} !== undefined${members.join("")}`;
  const isText = row.isVerbatim && !transforms.some((use) => use.row.undo);
  return isText ? `typeof ${variable} === "string"${members.join("")}` : undefined;
}

/** Lines that replace the value in a variable with its data, or return its mismatch. */
function childLines(field: Field, variable: string, step: string, code: SourceCode): string[] {
  const { type, presence, nullable } = field;
  const asIs =
    type.form === "scalar" ? [isOwnJsonCondition(type, variable, code) ?? "false"] : ["false"];
  if (nullable) asIs.push(`${variable} === null`);
  if (!field.default && (presence === "optional" || presence === "omitted"))
    asIs.push(`${variable} === undefined`);
  const data =
    type.form === "scalar"
      ? walkCall(field, code, variable, "depth + 1")
      : `${functionOf(field, code)}(${variable}, writing, depth + 1)`;
  return [
    `if (!(${asIs.join(" || ")})) {`,
    `${variable} = ${data};`,
    `if (${variable} instanceof ${code.constant(Mismatch)}) return ${variable}.under(${step});`,
    "}",
  ];
}

function walkUnless(condition: string, field: Field, code: SourceCode): string {
  return `if (!(${condition} && depth < ${MAX_DEPTH})) return ${walkCall(field, code)};`;
}

/** Whether an object literal can hold the shape: each field has one key, which no other has. */
function fitsLiteral({ members, undeclared }: Shape): boolean {
  const hasOwnPlaces = new Set(members.map(({ wire }) => wire)).size === members.length;
  const hasPlainNames = members.every(
    ({ key, isPlain, isPath, isOtherwise }) =>
      (isPlain || !isPath) && !isOtherwise && !(key in Object.prototype),
  );
  return undeclared !== "kept" && hasOwnPlaces && hasPlainNames;
}

function shapeBody(field: Field, { members }: Shape, code: SourceCode): string[] {
  const isLiteral = "value?.constructor === Object && value[Symbol.iterator] === undefined";
  return [
    walkUnless(`(${isLiteral} || ${code.call(isKeyedObject, "value")})`, field, code),
    ...members.flatMap(({ key, field: inner, constant }, index) => [
      `let m${index} = ${constant === undefined ? `value[${quote(key)}]` : code.constant(constant)};`,
      ...childLines(inner, `m${index}`, quote(key), code),
    ]),
    `return { ${members.map(({ wire }, index) => `${quote(wire)}: m${index}`)} };`,
  ];
}

function listBody(field: Field, { item, length }: List, code: SourceCode): string[] {
  // Numbers and strings that are only copied take a slot each, and a plain array is twice as fast.
  const isCopied = item.type.form === "scalar" && isOwnJsonCondition(item.type, "item", code);
  const [start, add, finish] = isCopied
    ? ["[]", "push", "writing.output.count += items.length; return items;"]
    : [`new ${code.constant(JsonList)}(writing.output)`, "add", "return items.finish();"];
  const hasLength = length === undefined ? "" : ` && value.length === ${length}`;
  return [
    walkUnless(`Array.isArray(value)${hasLength}`, field, code),
    `const items = ${start};`,
    "for (let index = 0; index < value.length; index++) {",
    "let item = value[index];",
    ...childLines(item, "item", "index", code),
    `items.${add}(item);`,
    "}",
    finish,
  ];
}

function keyedUnionBody(field: Field, union: KeyedUnion, code: SourceCode): string[] {
  return [
    walkUnless("value !== undefined && value !== null", field, code),
    `const branch = ${code.call(branchOf, code.constant(union), "value", "writing")};`,
    ...[...union.branches.values()].map(
      (branch) =>
        `if (branch === ${code.constant(branch)}) return ${functionOf(branch, code)}(${PARAMETERS});`,
    ),
    "return branch;",
  ];
}

function functionOf(field: Field, code: SourceCode): string {
  const { type } = field;
  return code.define(field, PARAMETERS, () => {
    if (type.form === "shape" && fitsLiteral(type)) return shapeBody(field, type, code);
    if (type.form === "list") return listBody(field, type, code);
    if (type.form === "keyedUnion") return keyedUnionBody(field, type, code);
    return [`return ${walkCall(field, code)};`];
  });
}

/**
 * For a field with no schema in it. `undefined` where the runtime does not let code be generated.
 */
export function generateWriter(field: Field): GeneratedWriter | undefined {
  const code = new SourceCode();
  functionOf(field, code);
  return code.build(field) as GeneratedWriter | undefined;
}
