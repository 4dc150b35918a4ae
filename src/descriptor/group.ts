import { throwDescriptorError, withErrorPrefix } from "../base/descriptor-error.ts";
import { isPlainObject } from "../base/objects.ts";
import type { CustomEntry, Entry, Group, SourceRow, SourceUse } from "../model/entry.ts";
import type { Step } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import { fieldEntriesOf, ownFieldEntriesOf, sourcesOf } from "../model/walk.ts";
import type { Compiler } from "./context.ts";
import { DERIVED_KEY, derivationOf } from "./derived.ts";
import { entryField } from "./entry-field.ts";
import { checkedKey, mayOverlap, type Sibling, siblingRulesOf } from "./shape.ts";
import { checkNesting, isSchema } from "./stack.ts";
import { mayBeApiKey } from "./tag.ts";
import { type ParsedName, parseWireName } from "./wire-name.ts";

/** No scheme is registered for API keys, but RFC 9110 wants a challenge with every 401. */
const API_KEY_CHALLENGE = 'ApiKey realm="api"';

/** An entry, and how the rules of its siblings see it. */
interface ListedEntry extends Sibling {
  readonly entry: Entry;
}

function entryOf(key: string, value: unknown, compiler: Compiler, depth: number): ListedEntry {
  const step: Step = { key, wire: undefined };
  if (key === DERIVED_KEY) throwDescriptorError("a derived field cannot be spread; give it a key");
  const derivation = derivationOf(value);
  if (derivation) return { entry: { form: "derived", key, derivation }, step };
  // A form of `tagbind/form` makes its own entry, so that no other bundle holds its code.
  if (typeof value === "function" && "~form" in value)
    return { entry: (value["~form"] as (key: string) => Entry)(key), step };
  if (!isSchema(value)) {
    if (typeof value === "function")
      return { entry: { form: "custom", key, bind: value as CustomEntry["bind"] }, step };
    if (isPlainObject(value)) return { entry: groupOf(key, value, compiler, depth + 1), step };
  }
  const { compiled, name: ownName } = entryField(value, compiler);
  const { field, tag } = compiled;
  const sources = tag.sources.map((source, index): SourceUse => {
    const { word, row, probe } = source;
    const given = (index === 0 && ownName) || source.name;
    const {
      wire: name,
      path = [],
      formPath,
    }: Partial<ParsedName> = given ? parseWireName(given) : {};
    const isOwnWord = (found: Word): boolean => compiler.tables.sources[found.word] === row;
    const operand = row.prepare?.(name, field, tag.words.filter(isOwnWord));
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
  const entry: Entry = { form: "field", key, field, sources: sources as [SourceUse] };
  return { entry, step: first, compiled, source: first.word };
}

function groupOf(name: string, descriptor: object, compiler: Compiler, depth: number): Group {
  checkNesting(depth);
  const values = Object.values(descriptor);
  const listed = Object.keys(descriptor).map((key, index) =>
    withErrorPrefix(`${key}: `, () => entryOf(checkedKey(key), values[index], compiler, depth)),
  );
  const siblingRules = siblingRulesOf(listed, compiler.tables);
  return { form: "group", key: name, entries: listed.map(({ entry }) => entry), siblingRules };
}

function readsSame(a: SourceRow, b: SourceRow): boolean {
  return a === b || (a.body === "decoded" && b.body === "decoded");
}

/** Tells each of a descriptor's own fields which others may read the same keys. */
export function linkOverlaps(group: Group): void {
  const all = sourcesOf(fieldEntriesOf(group));
  for (const use of sourcesOf(ownFieldEntriesOf(group))) {
    all.forEach((other) => {
      if (readsSame(use.row, other.row) && mayOverlap(use, other))
        (use.overlaps as SourceUse[]).push(other);
    });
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
