// Generates the body of a function that reads a shape, or a `by`, from the parameter `raw`.

import { chargeHeap } from "../../base/heap.ts";
import { isPlainObject, put } from "../../base/objects.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Field, KeyedUnion, Member, Shape } from "../../model/field.ts";
import { isPastLimit } from "../depth.ts";
import { layoutOf, recordBytes } from "../object-layout.ts";
import { FAILED } from "../result.ts";
import { hasSparseRows, mayBeReadBySentKeys } from "../sent-members.ts";
import { finishShape } from "../shape.ts";
import { type CodeContext, fallBackUnless, readersCall } from "./field-code.ts";
import { quote } from "./source-code.ts";

function fallBackUnlessKeyed(field: Field, context: CodeContext): string {
  const { code, input } = context;
  const isKeyed = `${code.call(input.keyed, "raw", "scope")} === raw`;
  // In text, invalid bytes are a `Refusal` in place of the value, which `keyed` gives back as it is.
  const isReadable = input.isTyped ? "" : ` && !(raw instanceof ${code.constant(Refusal)})`;
  return fallBackUnless(isKeyed + isReadable, field, context);
}

/** Reads a member into a variable, or returns `FAILED`. `sent` is its input in JSON. */
function memberLines(
  member: Member,
  variable: string,
  { code, input, inner }: CodeContext,
  sent = `raw[${quote(member.wire)}]`,
): string[] {
  if (member.constant !== undefined)
    return [`const ${variable} = ${code.constant(member.constant)};`];
  const isDirect = input.isTyped && member.isPlain;
  return [
    `r = ${isDirect ? sent : code.call(input.child, "raw", code.constant(member))};`,
    `const ${variable} = ${inner(member.field, "depth + 1")};`,
    `if (${variable} === ${code.constant(FAILED)}) return ${variable};`,
  ];
}

/** Reads the members after one pass over the keys that were sent, with no lookup for the rest. */
function sentMemberLines(field: Field, { members }: Shape, context: CodeContext): string[] {
  const wires = [...new Set(members.map(({ wire }) => wire))];
  const variableOf = (wire: string): string => `sent${wires.indexOf(wire)}`;
  return [
    fallBackUnless(context.code.call(isPlainObject, "raw"), field, context),
    `let ${wires.map(variableOf)};`,
    "for (const key in raw) switch (key) {",
    ...wires.map((wire) => `case ${quote(wire)}: ${variableOf(wire)} = raw[key]; break;`),
    "}",
    ...members.flatMap((member, index) =>
      memberLines(member, `m${index}`, context, variableOf(member.wire)),
    ),
  ];
}

/** Past this many members, comparing a key with each costs more than looking at its value. */
const MAX_COMPARED_KEYS = 16;

/** Returns `FAILED` if a key that no member has read is too deep. */
function unreadKeysLine({ members }: Shape, { code }: CodeContext): string {
  const read = members.filter(
    ({ isPlain, constant, field }) =>
      isPlain &&
      constant === undefined &&
      (members.length <= MAX_COMPARED_KEYS || field.type.form !== "scalar"),
  );
  const conditions = [
    ...read.map(({ wire }) => `key !== ${quote(wire)}`),
    'typeof (v = raw[key]) === "object"',
    code.call(isPastLimit, "v", "scope", "depth + 1"),
  ];
  return `if (scope.levelsToCheck !== undefined) for (const key in raw) if (${conditions.join(" && ")}) return ${code.constant(FAILED)};`;
}

/** Builds `result` from the members' variables, and charges it to the heap. */
function resultLines(shape: Shape, { code }: CodeContext): string[] {
  const { members, isPartial } = shape;
  const { hasIndexKeys, isWidePartial, bytes } = layoutOf(shape);
  const charge = (size: string): string => `${code.call(chargeHeap, "scope", size)};`;
  const keys = members.map(({ key }) => quote(key));
  if (!isPartial && !hasIndexKeys) {
    return [
      `const result = { ${keys.map((key, index) => `${key}: m${index}`)} };`,
      charge(`${bytes(members.length)}`),
    ];
  }
  const additions = keys.map((key, index) => {
    const value = `m${index}`;
    const add = hasIndexKeys ? code.call(put, "result", key, value) : `result[${key}] = ${value}`;
    return `${isPartial ? `if (${value} !== undefined)` : ""} { ${add}; ${isWidePartial ? `keys.push(${key})` : "keyCount++"}; }`;
  });
  return [
    "const result = {};",
    isWidePartial ? "const keys = [];" : "let keyCount = 0;",
    ...additions,
    charge(
      isWidePartial ? code.call(recordBytes, "keys", "run.bind") : code.call(bytes, "keyCount"),
    ),
  ];
}

export function shapeBody(field: Field, shape: Shape, context: CodeContext): string[] {
  const { code, input } = context;
  const { members, isPartial, undeclared, rules, siblingRules } = shape;
  const isWide = mayBeReadBySentKeys(shape, input);
  if (input.xml && isWide && isPartial)
    return [`return ${readersCall(field, "raw", "depth", context)};`];
  const isPlain = undeclared === "dropped" && !rules.length && !siblingRules.length;
  const finish = (): string =>
    code.call(
      finishShape,
      code.constant(field),
      "result",
      "raw",
      "0",
      code.constant(input),
      "run.testerWithoutPath(depth)",
    );
  return [
    fallBackUnlessKeyed(field, context),
    isWide && !isPartial
      ? fallBackUnless(`!${code.call(hasSparseRows, "scope")}`, field, context)
      : "",
    ...(isWide && isPartial
      ? sentMemberLines(field, shape, context)
      : members.flatMap((member, index) => memberLines(member, `m${index}`, context))),
    input.isTyped ? unreadKeysLine(shape, context) : "",
    ...resultLines(shape, context),
    `return ${isPlain ? "result" : finish()};`,
  ];
}

export function keyedUnionBody(
  field: Field,
  { key, branches, otherwise }: KeyedUnion,
  context: CodeContext,
): string[] {
  const other = branches.get(otherwise);
  const cases = [...branches].map(
    ([value, branch]) =>
      `if (key === ${context.code.constant(value)}) return ${context.inner(branch, "depth")};`,
  );
  return [
    fallBackUnlessKeyed(field, context),
    ...memberLines(key, "key", context),
    "r = raw;",
    ...cases,
    `return ${other ? context.inner(other, "depth") : context.code.constant(FAILED)};`,
  ];
}
