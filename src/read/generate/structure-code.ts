// The bodies of the functions that read a shape, a list or a union from the parameter `raw`.

import { chargeHeap, HEAP_BYTES, isHeapSpent } from "../../base/heap.ts";
import { put } from "../../base/objects.ts";
import type { AnyOf, Field, KeyedUnion, List, Member, Shape } from "../../model/field.ts";
import type { Input, Items } from "../../model/input.ts";
import { ceilingOf, optionsOf } from "../../model/walk.ts";
import { isBlank } from "../../wire/input/containers.ts";
import { Part } from "../../wire/part.ts";
import { optionsOfForm } from "../candidates.ts";
import { finishList } from "../list.ts";
import { layoutOf } from "../object-layout.ts";
import { FAILED } from "../result.ts";
import { finishShape } from "../shape.ts";
import { readersCall, type Site, scalarCondition } from "./field-code.ts";
import { quote } from "./source-code.ts";

function bailUnless(condition: string, field: Field, site: Site): string {
  const withinDepth = field.isRecursive ? " && depth < scope.settings.limits.depth" : "";
  return `if (!(${condition}${withinDepth})) return ${readersCall(field, "raw", "depth", site)};`;
}

function bailUnlessKeyed(field: Field, site: Site): string {
  return bailUnless(`${site.code.call(site.input.keyed, "raw", "scope")} === raw`, field, site);
}

/** Reads a member into a variable, or gives up. */
function memberLines(member: Member, variable: string, { code, input, inner }: Site): string[] {
  if (member.constant !== undefined)
    return [`const ${variable} = ${code.constant(member.constant)};`];
  const isDirect = input.isTyped && member.isPlain;
  return [
    `r = ${isDirect ? `raw[${quote(member.wire)}]` : code.call(input.child, "raw", code.constant(member))};`,
    `const ${variable} = ${inner(member.field, "depth + 1")};`,
    `if (${variable} === ${code.constant(FAILED)}) return ${variable};`,
  ];
}

/** Builds `result` from the members' variables, and charges it to the heap. */
function resultLines(shape: Shape, { code }: Site): string[] {
  const { members, isPartial } = shape;
  const { hasIndexKeys, bytes } = layoutOf(shape);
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
    return `${isPartial ? `if (${value} !== undefined)` : ""} { ${add}; keyCount++; }`;
  });
  return [
    "const result = {};",
    "let keyCount = 0;",
    ...additions,
    charge(code.call(bytes, "keyCount")),
  ];
}

function shapeBody(field: Field, shape: Shape, site: Site): string[] {
  const { code, input } = site;
  const { members, undeclared, rules, siblingRules } = shape;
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
    bailUnlessKeyed(field, site),
    ...members.flatMap((member, index) => memberLines(member, `m${index}`, site)),
    ...resultLines(shape, site),
    `return ${isPlain ? "result" : finish()};`,
  ];
}

function keyedUnionBody(field: Field, { key, branches }: KeyedUnion, site: Site): string[] {
  const cases = [...branches].map(
    ([value, branch]) =>
      `if (key === ${site.code.constant(value)}) return ${site.inner(branch, "depth")};`,
  );
  return [
    bailUnlessKeyed(field, site),
    ...memberLines(key, "key", site),
    "r = raw;",
    ...cases,
    `return ${site.code.constant(FAILED)};`,
  ];
}

/** The items of text that are plainly items; `undefined` for any that the readers must look at. */
function plainItems(
  input: Input,
  raw: unknown,
  { separator }: Field,
  { item }: List,
): Items["items"] | undefined {
  const found = raw instanceof Part ? undefined : input.items(raw, item.type, separator);
  if (!found || !("items" in found)) return undefined;
  const mayTurnBlank = item.type.form === "scalar" && item.type.transforms.length > 0;
  const mayBeEmpty =
    (typeof raw === "string" && isBlank(raw)) ||
    (found.isLone && (mayTurnBlank || isBlank(found.items)));
  return mayBeEmpty ? undefined : found.items;
}

function listBody(field: Field, list: List, site: Site): string[] {
  const { code, input, inner } = site;
  const failed = code.constant(FAILED);
  const [fieldName, listName] = [code.constant(field), code.constant(list)];
  const items = input.isTyped
    ? "Array.isArray(raw) ? raw : undefined"
    : code.call(plainItems, code.constant(input), "raw", fieldName, listName);
  const most = Math.min(ceilingOf(list.rules), list.length ?? Number.POSITIVE_INFINITY);
  const isPlain =
    list.word === "list" && list.rules.every(({ row }) => row.ceiling) && list.length === undefined;
  return [
    `const items = ${items};`,
    bailUnless(`items && items.length <= ${code.constant(most)}`, field, site),
    "const values = new Array(items.length);",
    "for (let index = 0; index < items.length; index++) {",
    "r = items[index];",
    `const value = ${inner(list.item, "depth + 1")};`,
    `if (value === ${failed} || ${code.call(isHeapSpent, "scope")}) return ${failed};`,
    "values[index] = value;",
    "}",
    isPlain
      ? `${code.call(chargeHeap, "scope", `${HEAP_BYTES.array} + ${HEAP_BYTES.slot} * values.length`)}; return values;`
      : `return ${code.call(finishList, fieldName, listName, "values", "0", "run.testerWithoutPath(depth)")};`,
  ];
}

/** In JSON, options of which no two take the same list or object need no ranking and no memory. */
function anyOfBody(union: AnyOf, site: Site): string[] | undefined {
  const { code, input, inner } = site;
  const all = optionsOf(union);
  const [lists, objects, scalars] = (["list", "object", "scalar"] as const).map((form) =>
    optionsOfForm(all, form, input),
  ) as [Field[], Field[], Field[]];
  if (!input.isTyped || lists.length > 1 || objects.length > 1) return undefined;
  const failed = code.constant(FAILED);
  const attemptOf = (option: Field): string => {
    const { type, asJson, coerces } = option;
    // For most scalars, what the usual way does not take, no other way would.
    const isSettled = type.form === "scalar" && !type.row.parsesDigits && !type.transforms.length;
    if (!isSettled || asJson || coerces) return inner(option, "depth");
    return `${scalarCondition(type, site)} ? v : ${failed}`;
  };
  const firstOf = (options: Field[]): string[] => [
    ...options.map((option) => `if ((v = ${attemptOf(option)}) !== ${failed}) return v;`),
    `return ${failed};`,
  ];
  return [
    "r = raw;",
    ...["if (Array.isArray(raw)) {", ...firstOf(lists), "}"],
    ...['if (typeof raw === "object") {', ...firstOf(objects), "}"],
    ...firstOf(scalars),
  ];
}

export function structureBody(field: Field, site: Site): string[] {
  const { type } = field;
  let lines: string[] | undefined;
  if (type.form === "shape") lines = shapeBody(field, type, site);
  else if (type.form === "keyedUnion") lines = keyedUnionBody(field, type, site);
  else if (type.form === "list" && type.word !== "stream") lines = listBody(field, type, site);
  else if (type.form === "anyOf") lines = anyOfBody(type, site);
  return ["let r, v;", ...(lines ?? [`return ${readersCall(field, "raw", "depth", site)};`])];
}
