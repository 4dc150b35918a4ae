import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import type { CustomEntry, Entry, Group, SourceRow, SourceUse } from "../model/entry.ts";
import type { Step } from "../model/field.ts";
import { fieldEntriesOf, ownFieldEntriesOf } from "../model/walk.ts";
import type { Compiler } from "./context.ts";
import { DERIVED_KEY, derivationOf } from "./derived.ts";
import { entryField } from "./entry-field.ts";
import { checkedKey, mayOverlap, type Sibling, siblingRulesOf } from "./shape.ts";
import { checkNesting, isSchema } from "./stack.ts";
import { mayBeApiKey } from "./tag.ts";
import { type ParsedName, parseWireName } from "./wire-name.ts";

/** No scheme is registered for API keys, but RFC 9110 wants a challenge with every 401. */
const API_KEY_CHALLENGE = 'ApiKey realm="api"';

function entryOf(key: string, value: unknown, compiler: Compiler, depth: number): [Entry, Sibling] {
  const step: Step = { key, wire: undefined };
  if (key === DERIVED_KEY) throwDescriptorError("a derived field cannot be spread; give it a key");
  const derivation = derivationOf(value);
  if (derivation) return [{ form: "derived", key, derivation }, { step }];
  // A form of `tagbind/form` makes its own entry, so that no other bundle holds its code.
  if (typeof value === "function" && "~form" in value)
    return [(value["~form"] as (key: string) => Entry)(key), { step }];
  if (!isSchema(value)) {
    if (typeof value === "function")
      return [{ form: "custom", key, bind: value as CustomEntry["bind"] }, { step }];
    if (isPlainObject(value)) return [groupOf(key, value, compiler, depth + 1), { step }];
  }
  const [compiled, ownName] = entryField(value, compiler);
  const { field, tag } = compiled;
  const sources = tag.sources.map((source, index): SourceUse => {
    const { word, row, probe } = source;
    const given = (index === 0 && ownName) || source.name;
    const {
      wire: name,
      path = [],
      formPath,
    }: Partial<ParsedName> = given ? parseWireName(given) : {};
    const ownWords = tag.words.filter((found) => compiler.tables.sources[found.word] === row);
    const operand = row.prepare?.(name, field, ownWords);
    const isApiKey = "credential" in tag.modifiers && mayBeApiKey(source);
    return {
      key,
      wire: name ?? row.wire,
      path,
      formPath,
      overlaps: [],
      field,
      word,
      row,
      name,
      probe,
      operand,
      challenge: isApiKey ? API_KEY_CHALLENGE : row.challenge,
    };
  });
  const first = sources[0];
  if (!first) {
    const example = isSchema(value) ? '["json", schema]' : `query[${key}]`;
    throwDescriptorError(`names no source, such as ${example}`);
  }
  return [
    { form: "field", key, field, sources: sources as [SourceUse] },
    { step: first, compiled, source: first.word },
  ];
}

function groupOf(name: string, descriptor: object, compiler: Compiler, depth: number): Group {
  checkNesting(depth);
  const pairs = Object.entries(descriptor).map(([key, value]) =>
    withErrorPrefix(`${key}: `, () => entryOf(checkedKey(key), value, compiler, depth)),
  );
  const siblingRules = siblingRulesOf(
    pairs.map(([, sibling]) => sibling),
    compiler.tables,
  );
  return { form: "group", key: name, entries: pairs.map(([entry]) => entry), siblingRules };
}

/** Tells each of a descriptor's own fields which others may read the same keys. */
export function linkOverlaps(group: Group): void {
  const all = fieldEntriesOf(group).flatMap(({ sources }) => sources);
  const readsSame = (a: SourceRow, b: SourceRow): boolean =>
    a === b || (a.body === "decoded" && b.body === "decoded");
  for (const use of ownFieldEntriesOf(group).flatMap(({ sources }) => sources)) {
    const overlapping = all.filter(
      (other) => mayOverlap(use, other) && readsSame(use.row, other.row),
    );
    (use.overlaps as SourceUse[]).push(...overlapping);
  }
}

export function compileDescriptor(descriptor: unknown, compiler: Compiler): Group {
  if (!isPlainObject(descriptor) || isSchema(descriptor))
    throwDescriptorError(
      'a descriptor is a plain object of fields, such as { car: ["json", shapeOrSchema] }',
    );
  const group = groupOf("", descriptor, compiler, 0);
  linkOverlaps(group);
  return group;
}
