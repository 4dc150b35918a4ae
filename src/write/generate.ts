// Generated code copies the usual value into plain data for `JSON.stringify`, and asks the walk in
// `values/` about any other. Only the walk finds fault, and each value is read once.

import type { Field, KeyedUnion, List, Scalar, Shape } from "../model/field.ts";
import { quote, SourceCode } from "../read/generate/source-code.ts";
import { jsonOf } from "./json-value.ts";
import type { Checked, Writing } from "./values/checked.ts";
import { checkField } from "./values/field.ts";
import { MAX_DEPTH, Mismatch } from "./values/mismatch.ts";
import { enumsOf, isBare } from "./values/scalar.ts";
import { branchOf, isKeyed } from "./values/shape.ts";

/** Gives plain data, `undefined` for a value that is left out, or a `Mismatch`. */
export type GeneratedWriter = (value: unknown, writing: Writing, depth: number) => unknown;

const PARAMETERS = "value, writing, depth";

/** The plain data for what the walk has found. */
export function dataOf(checked: unknown): unknown {
  return checked === undefined || checked instanceof Mismatch
    ? checked
    : jsonOf(checked as Checked);
}

function askWalk(field: Field, value: unknown, writing: Writing, depth: number): unknown {
  return dataOf(checkField(field, value, writing, depth));
}

function walkCall(field: Field, code: SourceCode, value = "value", depth = "depth"): string {
  return code.call(askWalk, code.constant(field), value, "writing", depth);
}

/** The condition under which a variable is its own JSON; `undefined` for a type that is printed. */
function asItStands(type: Scalar, variable: string, code: SourceCode): string | undefined {
  const { row, transforms } = type;
  if (row.isCustom || row.kind === "open") return undefined;
  const members = enumsOf(type).map(
    (rule) => ` && ${code.call(rule.row.test, variable, code.constant(rule.operand))}`,
  );
  if (isBare(type))
    return `${code.call(row.accept, variable, "writing.scope")} !== undefined${members.join("")}`;
  const isText = row.isVerbatim && !transforms.some((use) => use.row.undo);
  return isText ? `typeof ${variable} === "string"${members.join("")}` : undefined;
}

/** Turns the value in a variable into its data, or returns its mismatch. */
function childLines(field: Field, variable: string, step: string, code: SourceCode): string[] {
  const { type, presence, nullable } = field;
  const asIs = type.form === "scalar" ? [asItStands(type, variable, code) ?? "false"] : ["false"];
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

function bailUnless(condition: string, field: Field, code: SourceCode): string {
  return `if (!(${condition} && depth < ${MAX_DEPTH})) return ${walkCall(field, code)};`;
}

function isPlain({ members, undeclared }: Shape): boolean {
  const hasOwnPlaces = new Set(members.map(({ wire }) => wire)).size === members.length;
  const hasPlainNames = members.every(({ key, isPlain }) => isPlain && !(key in Object.prototype));
  return undeclared !== "kept" && hasOwnPlaces && hasPlainNames;
}

function shapeBody(field: Field, { members }: Shape, code: SourceCode): string[] {
  const isLiteral = "value?.constructor === Object && value[Symbol.iterator] === undefined";
  return [
    bailUnless(`(${isLiteral} || ${code.call(isKeyed, "value")})`, field, code),
    ...members.flatMap(({ key, field: inner, constant }, index) => [
      `let m${index} = ${constant === undefined ? `value[${quote(key)}]` : code.constant(constant)};`,
      ...childLines(inner, `m${index}`, quote(key), code),
    ]),
    `return { ${members.map(({ wire }, index) => `${quote(wire)}: m${index}`)} };`,
  ];
}

function listBody(field: Field, { item, length }: List, code: SourceCode): string[] {
  return [
    bailUnless(
      `Array.isArray(value)${length === undefined ? "" : ` && value.length === ${length}`}`,
      field,
      code,
    ),
    "const items = [];",
    "for (let index = 0; index < value.length; index++) {",
    "let item = value[index];",
    ...childLines(item, "item", "index", code),
    "items.push(item);",
    "}",
    "return items;",
  ];
}

function keyedUnionBody(field: Field, union: KeyedUnion, code: SourceCode): string[] {
  return [
    bailUnless("value !== undefined && value !== null", field, code),
    `const branch = ${code.call(branchOf, code.constant(union), "value")};`,
    ...[...union.branches.values()].map(
      (branch) =>
        `if (branch === ${code.constant(branch)}) return ${functionOf(branch, code)}(${PARAMETERS});`,
    ),
    "return branch;",
  ];
}

function functionOf(field: Field, code: SourceCode): string {
  const { type } = field;
  return code.define(field, undefined, PARAMETERS, () => {
    if (type.form === "shape" && isPlain(type)) return shapeBody(field, type, code);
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
  return code.build(functionOf(field, code)) as GeneratedWriter | undefined;
}
