// Turns what points at a definition into a `$ref`, or into a copy of its schema.

import { isObject } from "../../../base/objects.ts";
import { type ComponentOptions, componentNames } from "./components.ts";
import { mapReferences, resolved, withSiblings } from "./definitions.ts";
import type { Keywords } from "./keywords.ts";

interface ReferenceOptions extends ComponentOptions {
  /** What goes before a name in a `$ref`. */
  readonly prefix: string;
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
export function withReferences<Data>(
  data: Data,
  options: ReferenceOptions,
): [Data, Record<string, Keywords>] {
  const names = componentNames(data, options);
  const finish = (inner: unknown): Keywords =>
    mapReferences(inner, (beside, target) => {
      const name = names.get(target);
      return name
        ? { $ref: options.prefix + name, ...beside }
        : withSiblings(finish(target.schema), beside);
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
