// Describes how nested values are sent as the keys and parts of a form.

import type { BodyFormat } from "../../model/entry.ts";
import { resolved } from "./json-schema/definitions.ts";
import {
  embeddedJsonOf,
  holdsFile,
  isRecursive,
  isStructure,
  propertiesOf,
} from "./json-schema/inspect.ts";
import { type Keywords, requiredKeys, withProperty } from "./json-schema/keywords.ts";
import { styleOf } from "./parameters.ts";
import type { Content } from "./types.ts";

function ownProperties(schema: Keywords): [string, Keywords][] {
  return Object.entries((resolved(schema).properties ?? {}) as Record<string, Keywords>);
}

/** A JSON part cannot hold a file, so an object with one becomes a part for each of its keys. */
function needsPartPerKey(schema: Keywords): boolean {
  return ownProperties(schema).length > 0 && holdsFile(schema) && !isRecursive(schema);
}

/**
 * The schema of a form whose every property is one key or one part. `encoding` says which of them
 * hold JSON.
 */
function flatFormSchema(form: Keywords, format: BodyFormat): Keywords {
  const { properties, required: _, ...rest } = resolved(form);
  const spreads = (inner: Keywords): boolean => format === "multipart" && needsPartPerKey(inner);
  if (Array.isArray(rest.oneOf) && !properties) {
    const branches: Keywords[] = rest.oneOf;
    const oneOf = branches.map((branch) => flatFormSchema(branch, format));
    if (oneOf.every((branch, index) => branch === branches[index])) return form;
    const { propertyName } = (rest.discriminator ?? {}) as Keywords;
    return { ...rest, oneOf, ...(propertyName ? { discriminator: { propertyName } } : {}) };
  }
  if (!ownProperties(form).some(([, inner]) => spreads(inner) || embeddedJsonOf(inner)))
    return form;
  let flat = rest;
  const lift = (object: Keywords, prefix: string, isNeeded: boolean): void => {
    for (const [key, inner] of ownProperties(object)) {
      const isRequired = isNeeded && requiredKeys(resolved(object)).includes(key);
      if (spreads(inner)) lift(inner, `${prefix}${key}.`, isRequired);
      else flat = withProperty(flat, [prefix + key], embeddedJsonOf(inner) ?? inner, isRequired);
    }
  };
  lift(form, "", true);
  return flat;
}

/**
 * Structure in a urlencoded form goes in its keys. In a multipart one it is a JSON part, which
 * clients must label.
 */
function encodingsOf(form: Keywords, format: BodyFormat, prefix = ""): [string, object][] {
  return propertiesOf(form).flatMap(([key, inner]): [string, object][] => {
    const name = prefix + key;
    if (format === "multipart" && needsPartPerKey(inner))
      return encodingsOf(inner, format, `${name}.`);
    const isDeep = isStructure(inner) && !holdsFile(inner);
    if (embeddedJsonOf(inner) || (isDeep && format === "multipart"))
      return [[name, { contentType: "application/json" }]];
    return isDeep ? [[name, styleOf(inner)]] : [];
  });
}

export function formContent(form: Keywords, format: BodyFormat): Content[string] {
  const encodings = encodingsOf(form, format);
  return {
    schema: flatFormSchema(form, format),
    ...(encodings.length && { encoding: Object.fromEntries(encodings) }),
  };
}
