// Whether a written client can send a union. It chooses an option by kinds, keys and enums alone,
// and the server must then read that same value.

import { identityOf } from "../../../base/identity.ts";
import { attempt, remembered } from "../../../base/objects.ts";
import { valueScope } from "../../../base/scope.ts";
import { BUILT_IN_TABLES } from "../../../binder/config.ts";
import type { AnyOf, Field, Member, Scalar, Shape } from "../../../model/field.ts";
import {
  anyFieldIn,
  hasKeys,
  holdsKeys,
  needsValue,
  optionsOf,
  takesAnyValue,
} from "../../../model/walk.ts";
import { readField, startRun } from "../../../read/field.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { TEXT_INPUT } from "../../../wire/input/text.ts";
import { startWriting, writeField } from "../../../write/values/field.ts";
import { Mismatch } from "../../../write/values/mismatch.ts";
import { memberRulesOf } from "../../../write/values/scalar.ts";
import { TREE_OUTPUT, toWireNode, type ValueNode } from "../../client/request/value-tree.ts";
import type { WireLeaf } from "../../client/shared/wire-value.ts";
import { enumsOf, prefixOf } from "./scalars.ts";

/** Two options share no value, read their shared values the same, or read them differently. */
const [DISJOINT, COMPATIBLE, CONFLICTING] = [0, 1, 2];

interface Comparison {
  readonly isText: boolean;
  /** The first of the two may refuse a value by something that the client cannot see. */
  readonly firstMayRefuse: boolean;
  readonly known: Map<Field, Map<Field, number>>;
}

/** Texts as the built-in types write them. Types that overlap at all share one of these. */
const SAMPLES = [
  ..."x 0 1 -1 10 1234 1.5 1e+21 1.5ms true false AAAA 00ab 09:30:00 2026-03-01".split(" "),
  ..."2026-03-01T09:30:00.000Z 0f8fad5b-d9cb-469f-a165-70867728950e http://localhost/".split(" "),
  "AAAAAAAAAAAAAAAAAAAAAA==",
  "0".repeat(32),
];

/** Whether a field has a rule other than `enum`, a schema, or a transform that changes what fits. */
const hasHiddenChecks = anyFieldIn(({ type, schema }) => {
  if (schema) return true;
  if (type.form === "shape" && (type.siblingRules.length || type.undeclared === "refused"))
    return true;
  if (type.form === "scalar" && type.transforms.some(({ row }) => !row.undo)) return true;
  return "rules" in type && type.rules.some(({ row }) => !row.listsMembers);
});

function withEnumsOnly(field: Field<Scalar>): Field {
  const type = { ...field.type, rules: memberRulesOf(field.type) };
  return { ...field, type, schema: undefined, default: undefined, presence: "item" };
}

/** `undefined` if the value is not exactly of the field's type. */
function wireOf(field: Field<Scalar>, value: unknown, isText: boolean): unknown {
  const scope = valueScope();
  const writing = startWriting({ scope, output: TREE_OUTPUT, direction: "request" });
  const node = writeField(withEnumsOnly(field), value, { ...writing, isExact: true });
  if (node instanceof Mismatch) return undefined;
  return (toWireNode(node as ValueNode, scope) as WireLeaf)[isText ? "text" : "json"];
}

function readingOf(field: Field<Scalar>, wire: unknown, isText: boolean): unknown {
  const run = startRun(valueScope(), BUILT_IN_TABLES);
  const value = attempt(() =>
    readField(withEnumsOnly(field), wire, isText ? TEXT_INPUT : JSON_INPUT, run),
  );
  return run.issues.length ? undefined : value;
}

/** How the values of `writer` fare where `reader` is tried on them. */
function overlapOfValues(
  writer: Field<Scalar>,
  reader: Field<Scalar>,
  isText: boolean,
  readerMayWrite: boolean,
): number {
  const members = [writer, reader].flatMap(({ type }) => enumsOf(type).flat().map(String));
  const texts = [
    ...SAMPLES,
    ...members.flatMap((text) => [text, text.toUpperCase(), text.toLowerCase()]),
  ];
  const overlaps = [...texts, ...texts.map((text) => prefixOf(reader.type) + text)].map((text) => {
    const value = writer.type.base.parse(text, valueScope());
    const wire = value === undefined ? undefined : wireOf(writer, value, isText);
    if (wire === undefined) return DISJOINT;
    const readersWire = wireOf(reader, value, isText);
    if (readersWire !== undefined)
      return readerMayWrite || readersWire === wire ? COMPATIBLE : CONFLICTING;
    const read = readingOf(reader, wire, isText);
    return read === undefined
      ? DISJOINT
      : identityOf(read) === identityOf(value)
        ? COMPATIBLE
        : CONFLICTING;
  });
  return Math.max(...overlaps);
}

function overlapOfScalars(
  first: Field<Scalar>,
  second: Field<Scalar>,
  { isText, firstMayRefuse }: Comparison,
): number {
  const files = [first, second].filter(({ type }) => type.row.kind === "file");
  if (files.length) return files.length === 2 ? COMPATIBLE : DISJOINT;
  const usual = overlapOfValues(second, first, isText, !firstMayRefuse);
  return firstMayRefuse ? Math.max(usual, overlapOfValues(first, second, isText, false)) : usual;
}

/** Whether untyped data is written and read as this field's values are. */
function isPlainData({ type, isRecursive }: Field, isText: boolean): boolean {
  if (type.form === "scalar") {
    const kinds = isText
      ? /string|decimal|calendar/
      : /string|decimal|calendar|number|boolean|open/;
    return kinds.test(type.row.kind) && !prefixOf(type) && !type.asNumber;
  }
  if (isText || isRecursive || type.form === "shape" || type.form === "keyedUnion") return false;
  if (type.form === "anyOf") return type.options.every((option) => isPlainData(option, isText));
  return /list|record/.test(type.word) && isPlainData(type.item, isText);
}

/** Whether every value of a shape's field, and every request, has something under its name. */
function isAlwaysSent({ field }: Member, isText: boolean): boolean {
  const { type, presence } = field;
  const hasStandIn = type.form === "scalar" ? type.row.kind === "boolean" : type.form !== "anyOf";
  return needsValue(field) && !field.schema && !(isText && presence === "implied" && hasStandIn);
}

function overlapOfShapes(first: Shape, second: Shape, comparison: Comparison): number {
  const { isText } = comparison;
  const hasOwnKey = (shape: Shape, { members }: Shape): boolean =>
    shape.members.some(
      (member) =>
        isAlwaysSent(member, isText) &&
        !members.some(({ key, path }) => key === member.key || path[0] === member.path[0]),
    );
  if (hasOwnKey(first, second) || hasOwnKey(second, first)) return DISJOINT;
  const haveSameKeys =
    first.members.length === second.members.length &&
    (first.undeclared === "kept") === (second.undeclared === "kept");
  let most = haveSameKeys ? COMPATIBLE : CONFLICTING;
  for (const member of first.members) {
    const twin = second.members.find(({ key, wire }) => key === member.key && wire === member.wire);
    const overlap = twin ? overlapOf(member.field, twin.field, comparison) : CONFLICTING;
    const isNeeded = twin && [member, twin].some((one) => isAlwaysSent(one, isText));
    if (overlap === DISJOINT && isNeeded && !(member.field.nullable && twin.field.nullable))
      return DISJOINT;
    most = Math.max(most, overlap);
  }
  return most;
}

/** In text, one value may be read as a list of one, and an index as a key. */
function overlapOfForms(first: Field, second: Field, comparison: Comparison): number {
  const types = [first.type, second.type];
  if (types.every(hasKeys)) return CONFLICTING;
  const list = types.find((type) => type.form === "list");
  if (!comparison.isText || !list) return DISJOINT;
  if (types.some(hasKeys))
    return holdsKeys(list) || types.some(({ form }) => form === "dictionary")
      ? CONFLICTING
      : DISJOINT;
  if (list === second.type && !comparison.firstMayRefuse) return DISJOINT;
  return overlapOf(list.item, list === first.type ? second : first, comparison) && CONFLICTING;
}

function alternativesOf({ type }: Field): readonly Field[] | undefined {
  return type.form === "anyOf"
    ? type.options
    : type.form === "keyedUnion"
      ? [...type.branches.values()]
      : undefined;
}

function compare(first: Field, second: Field, comparison: Comparison): number {
  const { isText } = comparison;
  const [a, b] = [first.type, second.type];
  if (isText && (first.asJson || second.asJson)) return CONFLICTING;
  if (a === b) return COMPATIBLE;
  const [firsts, seconds] = [alternativesOf(first), alternativesOf(second)];
  if (firsts) return Math.max(...firsts.map((one) => overlapOf(one, second, comparison)));
  if (seconds) return Math.max(...seconds.map((one) => overlapOf(first, one, comparison)));
  const open = [first, second].find(
    ({ type }) => type.form === "scalar" && takesAnyValue(type.row) && !enumsOf(type).length,
  );
  if (open) {
    const isPlain = isPlainData(open === first ? second : first, isText);
    return isPlain && !(isText && open.schema) ? COMPATIBLE : CONFLICTING;
  }
  if (a.form === "scalar" && b.form === "scalar")
    return overlapOfScalars(first as Field<Scalar>, second as Field<Scalar>, comparison);
  if (a.form === "shape" && b.form === "shape") return overlapOfShapes(a, b, comparison);
  if (a.form !== b.form || !("item" in a && "item" in b))
    return overlapOfForms(first, second, comparison);
  if (a.word !== b.word) return CONFLICTING;
  // Both have the empty value.
  const keys =
    "key" in a && "key" in b
      ? overlapOf(a.key, b.key, { ...comparison, isText: true })
      : COMPATIBLE;
  return Math.max(COMPATIBLE, keys, overlapOf(a.item, b.item, comparison));
}

function overlapOf(first: Field, second: Field, comparison: Comparison): number {
  const known = remembered(comparison.known, first, () => new Map());
  if (!known.has(second)) {
    // In a cycle the pair meets itself again, which must not count as a conflict.
    known.set(second, COMPATIBLE);
    known.set(second, compare(first, second, comparison));
  }
  return known.get(second) as number;
}

/** The options that the server may try before one with which they conflict. */
function conflictingOptions(union: AnyOf, isText: boolean): Field[] {
  const options = optionsOf(union);
  return options.filter((first, firstIndex) => {
    const comparison = { isText, firstMayRefuse: hasHiddenChecks(first), known: new Map() };
    return options.some((second, secondIndex) => {
      // Objects are ranked by their keys, so either may come first.
      const areRanked = first !== second && holdsKeys(first.type) && holdsKeys(second.type);
      return (
        (firstIndex < secondIndex || areRanked) &&
        overlapOf(first, second, comparison) === CONFLICTING
      );
    });
  });
}

/** Whether the JSON of one option may be read as another value by another option. */
export function hasLookalikes(union: AnyOf): boolean {
  return conflictingOptions(union, false).length > 0;
}

/** Why only the binder can send a union, if that is so. `flat` text has no nested keys, as a header. */
export function unionObstacle(union: AnyOf, medium: "json" | "text" | "flat"): string | undefined {
  if (medium === "json") {
    return conflictingOptions(union, false).some(hasHiddenChecks)
      ? "is a union whose options are written differently, and told apart only by rules or schemas"
      : undefined;
  }
  const joinsItems = medium === "flat" && optionsOf(union).some(({ type }) => type.form === "list");
  return joinsItems || conflictingOptions(union, true).length
    ? "is a union whose options overlap in text"
    : undefined;
}
