// Gives definitions their names, and turns what points at them into `$ref`s.

import { isObject, isPlainObject } from "../../../base/objects.ts";
import { besideReference, type Definition, resolved, targetOf } from "./definitions.ts";
import { type Keywords, mapValues } from "./keywords.ts";

/** A copy of some data in which `change` has replaced each reference. */
function mapReferences(
  data: unknown,
  change: (reference: Keywords, target: Definition) => unknown,
): unknown {
  if (Array.isArray(data)) return data.map((item) => mapReferences(item, change));
  if (!isPlainObject(data)) return data;
  const target = targetOf(data);
  const copy = mapValues(target ? besideReference(data) : data, (inner) =>
    mapReferences(inner, change),
  );
  return target ? change(copy, target) : copy;
}

function definitionsIn(data: unknown): Definition[] {
  const found = new Set<Definition>();
  const collect = (inner: unknown): unknown =>
    mapReferences(inner, (_, target) => found.add(target));
  collect(data);
  for (const { schema } of found) collect(schema);
  return [...found].sort((a, b) => a.rank - b.rank);
}

/**
 * Groups the definitions that say the same. Groups split until those that their members refer to
 * agree too.
 */
function groupsOf(definitions: readonly Definition[]): Definition[][] {
  let firstOf = new Map<Definition, number>();
  for (let count = 0; ; ) {
    const groups = new Map<string, Definition[]>();
    for (const definition of definitions) {
      const content = mapReferences(definition.schema, (beside, target) => [
        beside,
        firstOf.get(target),
      ]);
      const text = JSON.stringify([definition.name, content]);
      groups.set(text, [...(groups.get(text) ?? []), definition]);
    }
    if (groups.size === count) return [...groups.values()];
    count = groups.size;
    firstOf = new Map(
      [...groups.values()].flatMap((group, index) =>
        group.map((member) => [member, index] as const),
      ),
    );
  }
}

/** Takes the first of `name`, `name_2`, … that is free. */
export function claimName(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  taken.add(free);
  return free;
}

interface Place {
  /** What goes before a name in a `$ref`. */
  readonly prefix: string;
  /** Unset, only what holds itself stands apart. */
  readonly keepsNames?: boolean;
  readonly taken?: readonly string[];
}

/** A definition that is left without a name is written where it is used. */
function namesOf(
  definitions: readonly Definition[],
  { keepsNames, taken = [] }: Place,
): Map<Definition, string> {
  const names = new Map<Definition, string>();
  const used = new Set(taken);
  const nameAll = (group: Definition[]): void => {
    const name = claimName((group[0] as Definition).name, used);
    for (const definition of group) names.set(definition, name);
  };
  const groups = groupsOf(definitions);
  for (const group of keepsNames ? groups : []) {
    if (group.some(({ isWanted, name }) => isWanted && !used.has(name))) nameAll(group);
  }
  for (const group of groups) {
    if (group.some((definition) => definition.holdsItself && !names.has(definition)))
      nameAll(group);
  }
  return names;
}

/**
 * A `mapping` holds the text of references, and so has no entry for a branch that is written in
 * place.
 */
function finishMappings(data: unknown): void {
  if (!isObject(data)) return;
  const { discriminator } = data;
  if (Array.isArray(data.oneOf) && isObject(discriminator) && isObject(discriminator.mapping)) {
    const entries = Object.entries(discriminator.mapping)
      .map(([value, branch]) => [value, isObject(branch) ? branch.$ref : branch])
      .filter(([, reference]) => reference);
    if (entries.length) discriminator.mapping = Object.fromEntries(entries);
    else delete discriminator.mapping;
  }
  for (const inner of Object.values(data)) finishMappings(inner);
}

/** A copy of some data with real references, and the schemas that they name. */
export function withReferences<Data>(data: Data, place: Place): [Data, Record<string, Keywords>] {
  const names = namesOf(definitionsIn(data), place);
  const finish = (inner: unknown): Keywords =>
    mapReferences(inner, (beside, target) => {
      const name = names.get(target);
      return name
        ? { $ref: place.prefix + name, ...beside }
        : { ...finish(target.schema), ...beside };
    }) as Keywords;
  const byName = new Map([...names].map(([definition, name]) => [name, definition.schema]));
  const finished = [finish(data), finish(Object.fromEntries(byName))];
  finishMappings(finished);
  return finished as [Data, Record<string, Keywords>];
}

/** A schema that needs nothing outside itself. */
export function selfContained(schema: Keywords): Keywords {
  const [root, $defs] = withReferences(resolved(schema), { prefix: "#/$defs/" });
  return Object.keys($defs).length ? { ...root, $defs } : root;
}
