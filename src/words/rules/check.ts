import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { JsonSchema } from "../../model/options.ts";
import type { ScalarType } from "../types/scalar-type.ts";

/** A rule with its argument worked in. */
export interface Check {
  test(value: never): boolean | PromiseLike<boolean>;
  /** A function where the wording depends on what was measured. */
  readonly message: string | ((value: never) => string);
  /** The parsed arguments, for OpenAPI. */
  readonly operands?: readonly unknown[] | undefined;
  /** It judges an upload itself, before that is turned into text or bytes. */
  readonly onUpload?: boolean;
  /** It is known to wait, so it is not run on a default, or on a value that has already failed. */
  readonly waits?: boolean;
  readonly jsonSchema?: JsonSchema | undefined;
}

/** A check as a tag uses it. */
export interface AppliedCheck extends Check {
  readonly word: string;
  readonly argument: string | undefined;
}

/** One row of a rule table. It throws a `DescriptorError` for an argument or a type that it cannot take. */
export type RuleRow = (argument: string | undefined, type: ScalarType) => Check;

export function needed(argument: string | undefined): string {
  return argument || throwDescriptorError("needs an argument");
}

export function noArgument(argument: string | undefined): void {
  if (argument !== undefined) throwDescriptorError("takes no argument");
}

export function splitArguments(argument: string | undefined): string[] {
  return argument ? argument.split(",").map((item) => item.trim()) : [];
}

export function countArgument(argument: string | undefined): number {
  return /^\d+$/.test(needed(argument)) ? Number(argument) : throwDescriptorError("needs a whole number");
}

export function requireKind(type: ScalarType, ...kinds: ScalarType["kind"][]): void {
  if (type.kind !== "open" && !kinds.includes(type.kind)) throwDescriptorError("does not apply to this type");
}

export function plural(count: string | number, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

/** A primitive that is the same for equal values. */
export function identity(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.getTime();
  if (value instanceof Blob) return value;
  const primitive: unknown = value.valueOf?.();
  if (primitive !== undefined && primitive !== value) return primitive;
  return JSON.stringify(value, (_, item: unknown) => {
    if (item instanceof Set || item instanceof Map) return [...item];
    if (item instanceof File) return [item.name, item.size];
    return typeof item === "bigint" ? `${item}n` : item;
  });
}
