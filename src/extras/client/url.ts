import type { Draft } from "./draft.ts";

/** `:id`, `:id?` and `:id{[0-9]+}` as routers write them, and `{id}` as OpenAPI does. A `URL` has escaped its braces. */
const PARAMETER = /\/:([\w-]+)(?:\{.*?\}(?=$|[/?#]))?(\?(?=$|[/?]))?|(?:\{|%7B)([\w-]+)(?:\}|%7D)|[?#].*/gs;

/** Whether the URL has a place for a path parameter. */
export function hasParameter(template: string, name: string): boolean {
  return [...template.matchAll(PARAMETER)].some(([, routed, , braced]) => (routed ?? braced) === name);
}

export function urlOf(template: string, { params, query }: Draft): URL {
  const filled = template.replace(PARAMETER, (found, routed?: string, isOptional?: string, braced?: string) => {
    const name = routed ?? braced;
    if (!name) return found;
    const [text] = params.get(name) ?? [];
    if (text === undefined && !isOptional) throw new TypeError(`the URL's :${name} has no value`);
    return text === undefined ? "" : (routed ? "/" : "") + encodeURIComponent(text);
  });
  const unplaced = [...params.keys()].find((name) => !hasParameter(template, name));
  if (unplaced) throw new TypeError(`the URL has no :${unplaced} for that path parameter`);
  if (!URL.canParse(filled)) throw new TypeError("the URL must be absolute, such as http://localhost/cars");
  const url = new URL(filled);
  for (const [key, texts] of query) {
    url.searchParams.delete(key);
    for (const text of texts) url.searchParams.append(key, text);
  }
  return url;
}
