// Values as the text of inputs.

import { attempt } from "../../base/objects.ts";
import { valueScope } from "../../base/scope.ts";
import type { Field, Scalar } from "../../model/field.ts";
import type { TypeRow } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { optionsOf } from "../../model/walk.ts";
import { toJsonValue } from "../../write/json-value.ts";
import { printScalar, undoTransforms } from "../../write/print.ts";
import type { InputLayout } from "./layout/layout.ts";
import type { InputAttributes } from "./nodes.ts";

const DAY = /(?!0000)\d{4}-\d\d-\d\d/.source;
const TIME = /\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?/.source;

/** A browser erases any other text from these inputs, and rewrites a domain that is not ASCII. */
const INPUT_TEXTS: Partial<Record<InputAttributes["type"], RegExp>> = {
  number: /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?$/i,
  date: /* @__PURE__ */ new RegExp(`^${DAY}$`),
  time: /* @__PURE__ */ new RegExp(`^${TIME}$`),
  "datetime-local": /* @__PURE__ */ new RegExp(`^${DAY}[T ]${TIME}$`),
  email: /^[\0-\x7f]*$/,
};

/** Whether an input of this type would send the text back as it is. */
export function fitsInputType(text: string, type: InputAttributes["type"]): boolean {
  const isInRange = type !== "number" || Number.isFinite(Number(text));
  return isInRange && (INPUT_TEXTS[type]?.test(text) ?? true);
}

/**
 * A time as a clock in the field's zone shows it. It is `undefined` in the hour that is repeated
 * when clocks go back, whose text would read as the first of the two.
 */
export function wallClockText(time: number, row: TypeRow): string | undefined {
  const wallClock = row.toWallClock?.(time) ?? time;
  if ((row.fromWallClock?.(wallClock) ?? wallClock) !== time) return undefined;
  return new Date(wallClock).toISOString().replace(/(?::00)?\.000Z$|0*Z$/, "");
}

/** What a checkbox sends if it is ticked, and what is read for it if it is not. */
export function checkboxText(isTicked: boolean, { type }: Field): string {
  return undoTransforms(isTicked ? "on" : "false", type as Scalar);
}

function printValue(value: unknown, { type, asJson }: Field, scope: Scope): string {
  if (asJson) return JSON.stringify(toJsonValue(value, type, scope));
  if (type.form !== "anyOf") return printScalar(value, type as Scalar, scope);
  const options = optionsOf(type);
  const fits = (option: Field): boolean =>
    attempt(() => toJsonValue(value, { form: "anyOf", options: [option] }, valueScope())) !==
    undefined;
  return printValue(value, options.find(fits) ?? (options[0] as Field), scope);
}

/** The text that an input reads back as this value. It throws for one that cannot be printed. */
export function printInput(value: unknown, layout: InputLayout, scope: Scope): string {
  const { single, constraints } = layout;
  if (constraints.type === "checkbox") return checkboxText(value === true, single);
  const isWallClock = constraints.type === "datetime-local" && value instanceof Date;
  return (
    (isWallClock && wallClockText(value.getTime(), (single.type as Scalar).row)) ||
    printValue(value, single, scope)
  );
}
