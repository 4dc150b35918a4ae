import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import type { CustomEntry, Entry, Group, SourceRow, SourceUse } from "../model/entry.ts";
import type { Field, Step } from "../model/field.ts";
import type { Tables } from "../model/tables.ts";
import { allFieldsIn, fieldEntriesOf, holdsFiles, holdsKeys, optionsOf } from "../model/walk.ts";
import { splitPath } from "../wire/key-syntax.ts";
import type { CompiledField, Compiler } from "./context.ts";
import { compileField } from "./field.ts";
import { mayOverlap, resultKey, type Sibling, siblingRulesOf } from "./shape.ts";
import { checkNesting, isSchema, unstack } from "./stack.ts";
import { modifierWords, type SourceWord } from "./tag.ts";

/** Whether a field is written in a form that only keys can fill. */
function needsKeys(value: unknown, { tag, field }: CompiledField, tables: Tables): boolean {
  const isKeyed = ({ type, asJson }: Field): boolean => !asJson && holdsKeys(type);
  const { type } = field;
  if (type.form === "anyOf") return !field.asJson && optionsOf(type).some(isKeyed);
  const hasShapeWord = modifierWords(tag, ["by", "open", "partial"]).length > 0;
  return (
    isKeyed(field) &&
    (hasShapeWord || /^(?:record|map)$/.test(unstack(value, tables).operator ?? ""))
  );
}

function checkSources(value: unknown, compiled: CompiledField, tables: Tables): void {
  const { field, tag } = compiled;
  const [{ word }] = tag.sources as [SourceWord];
  if ("from" in tag.modifiers)
    throwDescriptorError("from belongs in a shape; here the source holds the name");
  const isOneText = ({ row, name }: SourceWord): boolean =>
    Boolean(row.isFlat && (name || row.named === false));
  if (tag.sources.every(isOneText) && needsKeys(value, compiled, tables)) {
    throwDescriptorError(`a value of ${word} has no keys; add asJson if its text is JSON`);
  }
  const isWholeText = ({ row, name }: SourceWord): boolean =>
    name === undefined && row.named === undefined && !row.input.isTyped && !row.isCustom;
  if (field.asJson && tag.sources.some(isWholeText))
    throwDescriptorError(`asJson needs one value, as in ${word}[name]`);
  const holdsFile = (json: Field): boolean =>
    allFieldsIn(json).some(({ type }) => holdsFiles(type));
  if (allFieldsIn(field).some((inner) => inner.asJson && holdsFile(inner))) {
    throwDescriptorError("JSON cannot hold a file, so asJson does not apply to one");
  }
}

function entryOf(key: string, value: unknown, compiler: Compiler, depth: number): [Entry, Sibling] {
  const step: Step = { key, wire: undefined };
  if (!isSchema(value)) {
    if (typeof value === "function")
      return [{ form: "custom", key, bind: value as CustomEntry["bind"] }, { step }];
    if (isPlainObject(value)) return [groupOf(key, value, compiler, depth + 1), { step }];
  }
  const compiled = compileField(value, compiler);
  const { field, tag } = compiled;
  const [first, ...others] = tag.sources.map(({ word, row, name, probe }): SourceUse => {
    const path = name === undefined ? [] : splitPath(name);
    const operand = row.prepare?.(name, field, tag.words);
    return {
      key,
      wire: name ?? row.wire,
      path,
      overlaps: [],
      field,
      word,
      row,
      name,
      probe,
      operand,
    };
  });
  if (!first) throwDescriptorError(`names no source, such as query[${key}]`);
  checkSources(value, compiled, compiler.tables);
  return [
    { form: "field", key, field, sources: [first, ...others] },
    { step: first, compiled, source: first.word },
  ];
}

function groupOf(name: string, descriptor: object, compiler: Compiler, depth: number): Group {
  checkNesting(depth);
  const pairs = Object.entries(descriptor).map(([key, value]) =>
    withErrorPrefix(`${key}: `, () => entryOf(resultKey(key), value, compiler, depth)),
  );
  const siblingRules = siblingRulesOf(
    pairs.map(([, sibling]) => sibling),
    compiler.tables,
  );
  return { form: "group", key: name, entries: pairs.map(([entry]) => entry), siblingRules };
}

export function compileDescriptor(descriptor: unknown, compiler: Compiler): Group {
  if (!isPlainObject(descriptor) || isSchema(descriptor))
    throwDescriptorError("a descriptor is a plain object of fields");
  const group = groupOf("", descriptor, compiler, 0);
  const uses = fieldEntriesOf(group).flatMap(({ sources }) => sources);
  const readsSame = (a: SourceRow, b: SourceRow): boolean =>
    a === b || (a.body === "decoded" && b.body === "decoded");
  for (const use of uses) {
    const overlapping = uses.filter(
      (other) => mayOverlap(use, other) && readsSame(use.row, other.row),
    );
    (use.overlaps as SourceUse[]).push(...overlapping);
  }
  return group;
}
