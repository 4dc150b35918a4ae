import { own } from "../../base/objects.ts";
import type { Table } from "../../model/rows.ts";
import type { ExpectedInput, ExpectedKind } from "./expected-input.ts";

// In a union, each of these adds what a wrapper such as `optional` does.
export const OPTIONAL: ExpectedInput = { options: [], presence: "optional" };
export const DEFAULTED: ExpectedInput = { options: [], presence: "defaulted" };
export const NULLABLE: ExpectedInput = { options: [], nullable: true };

/** The kinds that the libraries name alike, as `typeof` does where it can. */
const KINDS: Table<ExpectedKind> = {
  string: "string",
  number: "number",
  integer: "number",
  bigint: "int64",
  boolean: "bool",
  date: "date",
  file: "File",
  blob: "File",
  object: "object",
  record: "object",
  map: "map",
  array: "array",
  tuple: "array",
  set: "set",
};

/** What a type takes, going by its name alone. */
export function inputOfType(type: string): ExpectedInput {
  if (type === "null") return NULLABLE;
  return type === "undefined" || type === "void" ? OPTIONAL : { kind: own(KINDS, type) };
}

export function unionOf(members: readonly ExpectedInput[]): ExpectedInput {
  const options = members.flatMap((member) => member.options ?? member);
  const presences = members.map(({ presence }) => presence);
  const whenMissing = {
    presence: presences.includes("defaulted") ? "defaulted" : presences.find(Boolean),
    nullable: members.some(({ nullable }) => nullable),
  } as const;
  const [first] = options;
  if (options.length === 1) return { ...first, ...whenMissing };
  const isEnum = first && options.every(({ kind, literals }) => literals && kind === first.kind);
  if (!isEnum) return { options, ...whenMissing };
  return {
    kind: first.kind,
    literals: options.flatMap(({ literals }) => literals),
    ...whenMissing,
  };
}

export function oneOfLiterals(values: readonly unknown[]): ExpectedInput {
  const members = values.map((value) => {
    if (value === null) return NULLABLE;
    return value === undefined ? OPTIONAL : { ...inputOfType(typeof value), literals: [value] };
  });
  return unionOf(members);
}
