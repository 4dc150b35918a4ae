import type { PagingRules } from "../../words/sources/paging.ts";
import type { Parameter, ResponseObject } from "./types.ts";

export function pagingParameters(rules: PagingRules): Parameter[] {
  const { keys, readsHeaders, size, maxSize, orderBy, sortable } = rules;
  const [sizeKey, positionKey, orderKey] = keys;
  const choices = sortable.length ? `, from ${sortable.join(", ")}` : "";
  const description = `Fields with directions, as in name,-age or name:age#desc${choices}`;
  const settings = [
    { name: sizeKey, schema: { type: "integer", minimum: 1, maximum: maxSize, default: size } },
    { name: positionKey, schema: { type: "integer", minimum: 1, default: 1 } },
    {
      name: orderKey,
      description,
      schema: { type: "string", ...(orderBy && { default: orderBy }) },
    },
  ];
  // A header wins over the query, so a form that fills in a header's default would hide what was
  // typed there.
  return [
    ...settings.map((setting) => ({ ...setting, in: "query", required: false })),
    ...(readsHeaders ? settings : []).map(({ schema: { default: _, ...schema }, ...setting }) => ({
      ...setting,
      schema,
      in: "header",
      required: false,
    })),
  ];
}

/** What `paged` adds to a response. */
export const PAGE_HEADERS: ResponseObject["headers"] = {
  "page-size": { description: "Items on a page", schema: { type: "integer" } },
  "page-pos": { description: "The page's number, from 1", schema: { type: "integer" } },
  "total-count": { description: "Items on all pages", schema: { type: "integer" } },
  "page-more": { description: "Whether another page follows", schema: { type: "boolean" } },
};
