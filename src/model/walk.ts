import type { Derivation, FieldEntry, Group, PlacedEntry, SourceUse } from "./entry.ts";
import type { AnyOf, Field, List, Member, NamedField, Scalar, Shape, Step, Type } from "./field.ts";
import { reachability } from "./graph.ts";
import type { Returns } from "./returns.ts";
import type { RuleUse, TypeRow } from "./rows.ts";

/** The fields directly inside a type. */
export function childrenOf(type: Type): Field[] {
  switch (type.form) {
    case "scalar":
      return [];
    case "list":
      return [type.item];
    case "dictionary":
      return [type.key, type.item];
    case "shape":
      return type.members.map(({ field }) => field).concat(type.rest ?? []);
    case "keyedUnion":
      return [type.key.field, ...type.branches.values()];
    case "anyOf":
      return [...type.options];
  }
}

/** A field and all that are inside it, each once. */
export function allFieldsIn(field: Field): Field[] {
  const found = new Set([field]);
  for (const { type } of found) for (const child of childrenOf(type)) found.add(child);
  return [...found];
}

/**
 * Makes a function that tells whether a field, or any field inside it, passes `test`. It remembers
 * its answers, so a shape that many routes share is searched once.
 */
export function anyFieldIn(test: (field: Field) => boolean): (field: Field) => boolean {
  const search = reachability<Field>(({ type }) => childrenOf(type), test);
  return (field) => (field.type.form === "scalar" ? test(field) : search(field));
}

/** The type of a collection's innermost items. */
export function leafOf(type: Type): Type {
  const isCollection = type.form === "list" || type.form === "dictionary";
  return isCollection && !type.item.isRecursive ? leafOf(type.item.type) : type;
}

export function isFileType(type: Type): type is Scalar & { row: { kind: "file" } } {
  return type.form === "scalar" && type.row.kind === "file";
}

export function isItemStream(type: Type): type is List & { word: "stream" } {
  return type.form === "list" && type.word === "stream";
}

/** Whether a type takes any value as it stands, as `unknown` does. */
export function takesAnyValue({ kind, isVerbatim }: TypeRow): boolean {
  return kind === "open" && isVerbatim === true;
}

export function holdsFiles(type: Type): boolean {
  return isFileType(leafOf(type));
}

/** Whether there is a file anywhere in a field, in its shapes and unions too. */
export const hasFileInside: (field: Field) => boolean = /* @__PURE__ */ anyFieldIn(({ type }) =>
  isFileType(type),
);

export const hasSchemaInside: (field: Field) => boolean = /* @__PURE__ */ anyFieldIn(
  ({ schema }) => schema !== undefined,
);

function isOneFile({ type }: Field): boolean {
  return type.form === "anyOf" ? type.options.every(isOneFile) : isFileType(type);
}

/**
 * Whether a field takes the files of a form whatever their names, as `file File[]` and `file
 * record[File]` do.
 */
export function takesEveryFile({ row, name, field }: SourceUse): boolean {
  const files = field.type.form === "dictionary" ? field.type.item : field;
  const file = files.type.form === "list" ? files.type.item : files;
  return row.isFileSource === true && name === undefined && isOneFile(file);
}

/** Whether a type is read from an object's keys. */
export function hasKeys({ form }: Type): boolean {
  return form === "shape" || form === "keyedUnion" || form === "dictionary";
}

/** The same for a type or the items of a list. */
export function holdsKeys(type: Type): boolean {
  return type.form === "list" ? type.item.isRecursive || holdsKeys(type.item.type) : hasKeys(type);
}

/** The options of a union, with those of the unions among them in their place. */
export function optionsOf({ options }: AnyOf): readonly Field[] {
  if (options.every(({ type }) => type.form !== "anyOf")) return options;
  return options.flatMap((option) => {
    const { type, asJson, coerces } = option;
    return type.form === "anyOf" && !asJson && !coerces ? optionsOf(type) : option;
  });
}

/** The shapes that a type may turn out to be. */
export function shapesOf(type: Type): Shape[] {
  if (type.form === "shape") return [type];
  const isUnion = type.form === "keyedUnion" || type.form === "anyOf";
  return isUnion ? childrenOf(type).flatMap((child) => shapesOf(child.type)) : [];
}

/** The segments of a name in a query or a form. */
export function formPathOf({ path, formPath }: NamedField): readonly string[] {
  return formPath ?? path;
}

/** The keys under which JSON holds a shape's field. Reading takes both `wire` and `path`. */
export function writtenPath({ wire, path, isPath }: Member): readonly string[] {
  return isPath ? path : [wire];
}

/**
 * The key of a shape's field in a query or a form. Under another key, brackets keep a name with a
 * dot in one piece.
 */
export function writtenKey(
  parent: string,
  { wire, isPath }: Pick<Member, "wire" | "isPath">,
): string {
  if (!parent || wire[0] === "[") return parent + wire;
  const needsBrackets = !isPath && wire.includes(".") && !/[[\]]/.test(wire);
  return needsBrackets ? `${parent}[${wire}]` : `${parent}.${wire}`;
}

/**
 * All the entries of a descriptor, each after those that it holds. A derived field that stands in
 * several places is listed at the first.
 */
export function placedEntriesOf(root: Group): PlacedEntry[] {
  const placed: PlacedEntry[] = [];
  const seen = new Set<Derivation>();
  function visit({ entries }: Group, trail: readonly Step[]): void {
    for (const entry of entries) {
      const inner = (): Step[] => [...trail, { key: entry.key, wire: undefined }];
      if (entry.form === "group") visit(entry, inner());
      if (entry.form === "derived") {
        if (seen.has(entry.derivation)) continue;
        seen.add(entry.derivation);
        visit(entry.derivation.group, inner());
      }
      placed.push({ entry, trail });
    }
  }
  visit(root, []);
  return placed;
}

/** Most descriptors have only fields, and each is asked for them several times as it is compiled. */
function isFlat(group: Group): group is Group & { entries: readonly FieldEntry[] } {
  return group.entries.every(({ form }) => form === "field");
}

/** The fields of a descriptor, out of their groups, with the inputs of its derived fields. */
export function fieldEntriesOf(group: Group): readonly FieldEntry[] {
  if (isFlat(group)) return group.entries;
  return placedEntriesOf(group).flatMap(({ entry }) => (entry.form === "field" ? entry : []));
}

/** The same without the inputs of derived fields. */
export function ownFieldEntriesOf(group: Group): readonly FieldEntry[] {
  if (isFlat(group)) return group.entries;
  return group.entries.flatMap((entry) => {
    if (entry.form === "group") return ownFieldEntriesOf(entry);
    return entry.form === "field" ? entry : [];
  });
}

export function sourcesOf(entries: readonly FieldEntry[]): SourceUse[] {
  // `flatMap` is slow enough to show in the start of an app.
  return ([] as SourceUse[]).concat(...entries.map(({ sources }) => sources));
}

/** The derived fields of a descriptor, in the order in which they run. */
export function derivationsOf(group: Group): Derivation[] {
  if (isFlat(group)) return [];
  return placedEntriesOf(group).flatMap(({ entry }) =>
    entry.form === "derived" ? entry.derivation : [],
  );
}

/** The responses that the derived fields of a descriptor declare. */
export function refusalsIn(group: Group): Returns {
  return new Map(derivationsOf(group).flatMap(({ returns }) => [...(returns ?? [])]));
}

/** Those and a plan's own, which win. */
export function returnsWithRefusals(plan: {
  group: Group;
  returns?: Returns | undefined;
}): Returns {
  return new Map([...refusalsIn(plan.group), ...(plan.returns ?? [])]);
}

export function readsBody({ sources }: FieldEntry): boolean {
  return sources.some(({ row }) => row.body);
}

/** Whether a missing value is an issue, unless a form implies one. */
export function needsValue(field: Field): boolean {
  return !field.default && (field.presence === "required" || field.presence === "implied");
}

/** Whether a field that takes the raw body takes its text, and not its bytes. */
export function wantsText({ type }: Field): boolean {
  // `hex` gives bytes too, but reads them from text.
  return !(type.form === "scalar" && type.row.kind === "bytes" && !type.row.print);
}

/** The largest size or count that some rules let pass. */
export function ceilingOf(rules: readonly RuleUse[]): number {
  let least = Number.POSITIVE_INFINITY;
  for (const { row, operand } of rules)
    if (row.ceiling) least = Math.min(least, row.ceiling(operand));
  return least;
}
