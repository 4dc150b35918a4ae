// Raw input comes as text, a key tree, an upload, JSON data or a program's own containers. These views hide which.

import { isObject, isPlainObject, put } from "../base/objects.ts";
import { malformed, overLimit, Refusal } from "../base/refusal.ts";
import { COERCED, type Run, TEXT, VALUE } from "../read/run.ts";
import { headerText, isHeaderName } from "../wire/header-text.ts";
import { KeyTree } from "../wire/key-tree.ts";
import { Part } from "../wire/part.ts";

/** The key under which an XML element that has attributes or children holds its own text. */
export const TEXT_KEY = "#text";

function child(holder: unknown, key: string): unknown {
  if (holder instanceof KeyTree) return holder.child(key);
  if (holder instanceof Map) return holder.get(key);
  if (holder instanceof Headers)
    return isHeaderName(key) && holder.has(key) ? headerText(holder.get(key) as string) : undefined;
  if (!isObject(holder) || holder instanceof Part || holder instanceof Refusal) return undefined;
  // The getters of a class are read, but nothing that every object or array has.
  const isInherited = Array.isArray(holder)
    ? !/^\d+$/.test(key)
    : key in Object.prototype && !Object.hasOwn(holder, key);
  return isInherited ? undefined : holder[key];
}

/** The value under a wire name: a literal key first, else the name as a path. */
export function memberOf(holder: unknown, name: string, path: readonly string[], isScalar = false): unknown {
  const literal =
    (isScalar && path.length > 1 && holder instanceof KeyTree ? holder.literal(name) : undefined) ??
    child(holder, name);
  return literal !== undefined || path[0] === name ? literal : path.reduce(child, holder);
}

/** Whether keys can be read from this. */
export function isHolder(raw: unknown): raw is object {
  if (raw instanceof KeyTree || raw instanceof Map || raw instanceof Headers) return true;
  const isValue = [Refusal, Part, Blob, Date, URL].some((kind) => raw instanceof kind);
  return isObject(raw) && !isValue && !(Symbol.iterator in raw);
}

/** The keys and values of a holder. Under `flat`, `a.b` is one key. */
export function entriesOf(holder: object, flat = false): Iterable<[unknown, unknown]> {
  if (holder instanceof KeyTree) return holder.entries(flat);
  if (holder instanceof Headers) return Array.from(holder, ([name, value]) => [name, headerText(value)]);
  return holder instanceof Map ? holder : Object.entries(holder);
}

export function isBlank(raw: unknown): boolean {
  if (typeof raw === "string") return !raw.trim();
  if (raw instanceof KeyTree) return raw.values.every(isBlank) && raw.leaves.every(isBlank);
  return raw === undefined || raw === null || (Array.isArray(raw) && raw.every(isBlank));
}

/** The values of a key that was sent more than once, or `undefined` if `raw` is something else. */
export function repeatsOf(raw: unknown, run: Run): readonly unknown[] | undefined {
  if (!Array.isArray(raw) || run.mode >= COERCED) return undefined;
  return run.mode === TEXT || (run.mode === VALUE && raw.every((item) => typeof item === "string")) ? raw : undefined;
}

/** The one value that a scalar takes from several. */
export function pickOne(values: readonly unknown[], run: Run): unknown {
  const { repeated } = run.settings;
  if (values.length > 1 && repeated === "reject") return new Refusal("type", "must be given only once");
  return values.at(repeated === "last" ? -1 : 0);
}

/** Raw input as plain data, for `unknown` and for users' code. It throws a `Refusal`. */
export function toPlain(raw: unknown, run: Run, depth = 1): unknown {
  if (raw instanceof Refusal) throw raw;
  if (raw instanceof Part) return raw.isFile ? raw.file() : toPlain(raw.json(run.settings.limits), run);
  const inner = (item: unknown): unknown => toPlain(item, run, depth + 1);
  if (Array.isArray(raw) && run.mode === TEXT && !raw.some(isPlainObject)) return raw.map(inner);
  if (!(raw instanceof KeyTree || (raw instanceof Headers && run.mode === TEXT))) return raw;
  if (depth > run.settings.limits.depth) throw overLimit("depth", run.settings.limits.depth);
  if (raw instanceof KeyTree) {
    const list = raw.isList() && raw.items();
    if (list instanceof Refusal) throw list;
    if (list) return list.items.map(inner);
    if (raw.values.length) throw malformed("must be either a value or a set of keys");
  }
  const plain: Record<string, unknown> = {};
  for (const [key, item] of entriesOf(raw)) put(plain, key as string, inner(item));
  return plain;
}
