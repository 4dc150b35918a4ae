import type { RequestParts } from "./parts.ts";

export function queryPairs({ query }: RequestParts): string[][] {
  return [...query].flatMap(([key, texts]) => texts.map((text) => [key, text]));
}

/** `a[b]` and `a.b` are one key. Each segment ends in a dot, so that `a` does not start `ab`. */
function dottedKey(key: string): string {
  return `${key.replace(/\[([^\]]*)\]/g, ".$1")}.`;
}

/** A field's value replaces whatever the URL's query has under that name. */
export function setQuery({ searchParams }: URL, parts: RequestParts): void {
  for (const key of [...searchParams.keys()]) {
    const isTaken = parts.queryNames.some((name) => dottedKey(key).startsWith(dottedKey(name)));
    if (isTaken || parts.query.has(key)) searchParams.delete(key);
  }
  for (const [key, text] of queryPairs(parts)) searchParams.append(key as string, text as string);
}
