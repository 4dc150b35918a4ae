// Questions about a JSON Schema, whether it is ours or a library's. They look through references
// and unions.

import { isObject } from "../../../base/objects.ts";
import { reachability } from "../../../model/graph.ts";
import { isRecursiveReference, resolved, targetOf } from "./definitions.ts";
import { type Keywords, requiredKeys } from "./keywords.ts";

function schemasIn(value: unknown): Keywords[] {
  return [value].flat().filter(isObject);
}

/** The options of a union, besides `null`. */
function optionsIn({ anyOf, oneOf }: Keywords): Keywords[] {
  return schemasIn(oneOf ?? anyOf).filter(({ type }) => type !== "null");
}

/** The schemas directly inside that describe the same value: a target, options and `allOf`. */
function partsOf(schema: Keywords): Keywords[] {
  return [...schemasIn(targetOf(schema)?.schema), ...optionsIn(schema), ...schemasIn(schema.allOf)];
}

/** A schema, and all inside it that describe the same value. */
function sameValueSchemas(schema: Keywords): Keywords[] {
  const found = new Set([schema]);
  for (const outer of found) for (const part of partsOf(outer)) found.add(part);
  return [...found];
}

export function mayBe(type: string, schema: Keywords): boolean {
  return sameValueSchemas(schema).some((part) => [part.type].flat().includes(type));
}

export function itemsOf(schema: Keywords): Keywords[] {
  return sameValueSchemas(schema).flatMap(({ items, prefixItems }) => [
    ...schemasIn(items),
    ...schemasIn(prefixItems),
  ]);
}

/** An object, or a list of more than scalars. */
export function isStructure(schema: Keywords): boolean {
  return (
    mayBe("object", schema) ||
    itemsOf(schema).some((item) => mayBe("object", item) || mayBe("array", item))
  );
}

/** Every key that a value may have. A key of several options has the union of their schemas. */
export function propertiesOf(schema: Keywords): [string, Keywords][] {
  const byKey = new Map<string, Keywords[]>();
  for (const [key, inner] of sameValueSchemas(schema).flatMap(({ properties }) =>
    Object.entries(properties ?? {}),
  )) {
    if (isObject(inner)) byKey.set(key, [...(byKey.get(key) ?? []), inner]);
  }
  return [...byKey].map(([key, all]) => {
    const options = [...new Map(all.map((inner) => [JSON.stringify(inner), inner])).values()];
    return [key, options.length > 1 ? { anyOf: options } : (options[0] as Keywords)];
  });
}

/** Whether a test is true of the schema itself, of its target or an `allOf`, or of every option. */
function holdsForEveryValue(
  schema: Keywords,
  holds: (part: Keywords) => boolean,
  outer: readonly Keywords[] = [],
): boolean {
  if (outer.includes(schema)) return false;
  const holdsIn = (inner: Keywords): boolean =>
    holdsForEveryValue(inner, holds, [...outer, schema]);
  const options = optionsIn(schema);
  const parts = [...schemasIn(targetOf(schema)?.schema), ...schemasIn(schema.allOf)];
  return holds(schema) || parts.some(holdsIn) || (options.length > 0 && options.every(holdsIn));
}

export function needsKey(key: string, schema: Keywords): boolean {
  return holdsForEveryValue(schema, (part) => requiredKeys(part).includes(key));
}

export function isUnion(schema: Keywords): boolean {
  return sameValueSchemas(schema).some((part) => !part.type && optionsIn(part).length > 1);
}

/** Whether a schema is a reference that leads back to itself. */
export function isRecursive(schema: Keywords): boolean {
  return sameValueSchemas(schema).some(isRecursiveReference);
}

/** A file, or a collection of them. */
export function isFile(schema: Keywords): boolean {
  const isOrHolds = (part: Keywords): boolean =>
    part.format === "binary" ||
    (!part.properties && innerOf(part).some((item) => !targetOf(item) && isFile(item)));
  return holdsForEveryValue(schema, isOrHolds);
}

function innerOf({ items, additionalProperties, properties }: Keywords): Keywords[] {
  return schemasIn([items, additionalProperties, ...Object.values(properties ?? {})]);
}

/** It remembers its answers, so it is only for schemas whose definitions are all written. */
export const holdsFile: (schema: Keywords) => boolean = /* @__PURE__ */ reachability<Keywords>(
  (schema) => [...partsOf(schema), ...innerOf(schema)],
  ({ format }) => format === "binary",
);

/** Whether every valid value has a file in it. */
export function needsFile(schema: Keywords, outer: readonly Keywords[] = []): boolean {
  if (!holdsFile(schema)) return false;
  return holdsForEveryValue(schema, (part) => {
    if (outer.includes(part)) return false;
    const properties = (part.properties ?? {}) as Keywords;
    const needed = [
      ...requiredKeys(part).map((key) => properties[key]),
      part.minItems && part.items,
    ];
    return (
      part.format === "binary" ||
      schemasIn(needed).some((inner) => needsFile(inner, [...outer, part]))
    );
  });
}

/** The schema of the JSON in some text, if that is what the text holds. */
export function embeddedJsonOf(schema: Keywords): Keywords | undefined {
  const { type: _, contentMediaType, contentSchema, ...notes } = resolved(schema);
  const isJson = contentMediaType === "application/json" && isObject(contentSchema);
  return isJson ? { ...contentSchema, ...notes } : undefined;
}
