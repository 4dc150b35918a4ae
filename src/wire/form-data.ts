// Queries and forms that a framework has parsed already.

import { isObject, isPlainObject } from "../base/objects.ts";
import { overLimit } from "../base/refusal.ts";
import { KeyTree } from "./key-tree.ts";
import { isEmptyInput } from "./part.ts";

/** A Next.js Server Action gets a file input that was left empty under a made-up name. */
function isUntouchedInput(value: File | string): boolean {
  if (typeof value === "string" || value.size) return false;
  return (
    isEmptyInput(value) || (value.name === "undefined" && value.type === "application/octet-stream")
  );
}

/** The keys of a `FormData` or a `URLSearchParams`; `undefined` for any other data. */
export function treeOfEntries(data: unknown): KeyTree | undefined {
  if (!(data instanceof URLSearchParams || data instanceof FormData)) return undefined;
  const tree = new KeyTree();
  for (const [key, value] of data) if (!isUntouchedInput(value)) tree.add(key, value);
  return tree;
}

/** A parser of queries nests no deeper than this, but a program's object may hold itself. */
const MAX_DEPTH = 64;

function addParsed(tree: KeyTree, key: string, value: unknown, depth: number): void {
  if (depth > MAX_DEPTH) tree.add(key, overLimit("depth", MAX_DEPTH));
  else if (Array.isArray(value) && !value.some(isObject))
    for (const item of value) addParsed(tree, key, item, depth);
  else if (Array.isArray(value) || isPlainObject(value) || value instanceof Map) {
    for (const [name, inner] of value instanceof Map ? value : Object.entries(value))
      addParsed(tree, depth ? `${key}[${name}]` : `${name}`, inner, depth + 1);
  } else if (value !== undefined) tree.add(key, isObject(value) ? value : String(value ?? ""));
}

/** The keys of an object of texts and lists of texts, such as a page's `searchParams`. */
export function treeOfParsedQuery(data: unknown): KeyTree {
  const tree = new KeyTree();
  if (isObject(data)) addParsed(tree, "", data instanceof Map ? data : { ...data }, 0);
  else if (data !== undefined && data !== null)
    throw new TypeError("a parsed query is an object of texts and lists of texts");
  return tree;
}
