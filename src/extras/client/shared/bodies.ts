import { stringifyData } from "../../../wire/json-text.ts";
import { withFieldName } from "./cannot-send.ts";
import type { LabelledPair } from "./form-pairs.ts";
import { emptyHolder, type PlacedValue, placeJson } from "./wire-value.ts";

export const JSON_TYPE = "application/json";
export const URLENCODED_TYPE = "application/x-www-form-urlencoded";

export interface BodyContent {
  readonly content?: BodyInit | undefined;
  readonly contentType?: string | undefined;
}

/** Each field has the path at which JSON holds it. With no field there is no body. */
export function jsonContent(
  fields: readonly (PlacedValue & { readonly path: readonly string[] })[],
): BodyContent {
  const root = emptyHolder();
  for (const { label, path, node } of fields)
    withFieldName(label, () => placeJson(root, ["", ...path], node));
  return fields.length ? { content: stringifyData(root[""]), contentType: JSON_TYPE } : {};
}

export function urlencodedContent(pairs: readonly LabelledPair[]): BodyContent {
  const content = String(new URLSearchParams(pairs.map(([, pair]) => pair as string[])));
  return { content, contentType: URLENCODED_TYPE };
}
