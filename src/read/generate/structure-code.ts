// Generates the body of a function that reads a list, a union or a shape from the parameter `raw`.

import { chargeHeap, HEAP_BYTES, isHeapSpent } from "../../base/heap.ts";
import type { AnyOf, Field, List } from "../../model/field.ts";
import type { Input, Items } from "../../model/input.ts";
import { ceilingOf, optionsOf } from "../../model/walk.ts";
import { isBlank } from "../../wire/input/containers.ts";
import { Part } from "../../wire/part.ts";
import { optionsOfForm } from "../fitting-options.ts";
import { finishList } from "../list.ts";
import { FAILED } from "../result.ts";
import { type CodeContext, fallBackUnless, readersCall, scalarCondition } from "./field-code.ts";
import { keyedUnionBody, shapeBody } from "./shape-code.ts";

/** The items of a list in text; `undefined` where it may be empty or invalid, for the readers. */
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

function listBody(field: Field, list: List, context: CodeContext): string[] {
  const { code, input, inner } = context;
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
    fallBackUnless(`items && items.length <= ${code.constant(most)}`, field, context),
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

/** Only for JSON, and at most one list and one object among the options, so none needs ranking. */
function anyOfBody(union: AnyOf, context: CodeContext): string[] | undefined {
  const { code, input, inner } = context;
  const all = optionsOf(union);
  const [lists, objects, scalars] = (["list", "object", "scalar"] as const).map((form) =>
    optionsOfForm(all, form, input),
  ) as [Field[], Field[], Field[]];
  if (!input.isTyped || lists.length > 1 || objects.length > 1) return undefined;
  const failed = code.constant(FAILED);
  const attemptOf = (option: Field): string => {
    const { type, asJson, coerces } = option;
    // For most scalars, the readers would refuse whatever the inline check refuses.
    const isCheckFinal =
      type.form === "scalar" && !type.row.parsesDigits && !type.transforms.length;
    if (!isCheckFinal || asJson || coerces) return inner(option, "depth");
    return `${scalarCondition(type, "depth", context)} ? v : ${failed}`;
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

export function structureBody(field: Field, context: CodeContext): string[] {
  const { type } = field;
  let lines: string[] | undefined;
  if (type.form === "shape") lines = shapeBody(field, type, context);
  else if (type.form === "keyedUnion") lines = keyedUnionBody(field, type, context);
  else if (type.form === "list" && type.word !== "stream") lines = listBody(field, type, context);
  else if (type.form === "anyOf") lines = anyOfBody(type, context);
  return ["let r, v;", ...(lines ?? [`return ${readersCall(field, "raw", "depth", context)};`])];
}
