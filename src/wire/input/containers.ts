// Reads keys and items alike from key trees, headers, maps, parsed JSON and a program's objects.

import { isObject } from "../../base/objects.ts";
import { mustBe, Refusal } from "../../base/refusal.ts";
import type { Member, NamedField, Shape } from "../../model/field.ts";
import type { Items } from "../../model/input.ts";
import type { Table } from "../../model/rows.ts";
import type { Scope } from "../../model/scope.ts";
import { headerText, isHeaderName } from "../header-text.ts";
import { KeyTree } from "../key-tree.ts";
import { Part } from "../part.ts";

/** The key under which an XML element that has attributes or children holds its own text. */
export const TEXT_KEY = "#text";

export function readsTextKey({ members }: Shape): boolean {
  return members.some(({ wire }) => wire === TEXT_KEY);
}

/** A list whose items have been found already, such as every file of a form, under its name. */
export class NamedItems implements Items {
  readonly items: readonly unknown[];
  readonly indices: readonly (string | number)[];

  constructor(items: readonly unknown[], names: readonly (string | number)[]) {
    this.items = items;
    this.indices = names;
  }
}

function childOf(holder: unknown, key: string): unknown {
  if (holder instanceof KeyTree) return holder.child(key);
  if (holder instanceof Map) return holder.get(key);
  if (holder instanceof Headers) {
    const value = isHeaderName(key) ? holder.get(key) : null;
    return value === null ? undefined : headerText(value);
  }
  if (holder instanceof Refusal) return holder.code === "limit" ? holder : undefined;
  if (!isObject(holder) || holder instanceof Part) return undefined;
  // The getters of a class are read, but nothing that every object or array has.
  const isInherited = Array.isArray(holder)
    ? !/^\d+$/.test(key)
    : key in Object.prototype && !Object.hasOwn(holder, key);
  return isInherited ? undefined : holder[key];
}

/** The value under a wire name: a literal key first, else the name as a path. */
export function valueAt(
  holder: unknown,
  name: string,
  path: readonly string[],
  isScalar = false,
): unknown {
  const isWhole = path[0] === name;
  const mayBeLiteral = isScalar && path.length > 1 && holder instanceof KeyTree;
  const literal = (mayBeLiteral ? holder.literal(name) : undefined) ?? childOf(holder, name);
  return literal !== undefined || isWhole ? literal : path.reduce(childOf, holder);
}

/** The value of a field whose wire name is `name`. */
export function valueOfNamed(holder: unknown, name: string, named: NamedField): unknown {
  const { path, formPath, field } = named;
  const isScalar = field.type.form === "scalar";
  const inForm =
    formPath && holder instanceof KeyTree ? valueAt(holder, name, formPath, isScalar) : undefined;
  return inForm ?? valueAt(holder, name, path, isScalar);
}

export function memberIn(holder: object, member: Member): unknown {
  return valueOfNamed(holder, member.wire, member);
}

function isScalarObject(raw: object): boolean {
  return [Refusal, Part, Blob, Date, URL, Promise].some((kind) => raw instanceof kind);
}

/** Whether this is an object whose keys a shape can read, unlike a list, a `Date` or a file. */
export function isHolder(raw: unknown): raw is object {
  if (!isObject(raw)) return false;
  if (Symbol.iterator in raw) return raw instanceof Map || raw instanceof Headers;
  return raw.constructor === Object || raw instanceof KeyTree || !isScalarObject(raw);
}

/** Two lists, which take a third of the memory of a list of pairs. */
export type KeysAndValues = readonly [keys: readonly unknown[], values: readonly unknown[]];

export function entriesOf(holder: object): KeysAndValues {
  if (holder instanceof KeyTree) return holder.entries();
  if (holder instanceof Headers) return [[...holder.keys()], [...holder.values()].map(headerText)];
  if (holder instanceof Map) return [[...holder.keys()], [...holder.values()]];
  const keys = Object.keys(holder);
  return [keys, keys.map((key) => (holder as Table<unknown>)[key])];
}

export function isBlank(raw: unknown): boolean {
  if (typeof raw === "string") return !raw.trim();
  if (raw instanceof KeyTree) return raw.values.every(isBlank) && raw.leaves.every(isBlank);
  return raw === undefined || raw === null || (Array.isArray(raw) && raw.every(isBlank));
}

/** Picks one of the values of a repeated name, as the option `repeated` says. */
export function pickOne(values: readonly unknown[], { settings }: Scope): unknown {
  const { repeated } = settings;
  if (values.length > 1 && repeated === "reject") return mustBe("given only once");
  return values.at(repeated === "last" ? -1 : 0);
}

/** The refusal of raw input that is not what a type expects. */
export function mismatch(raw: unknown, expected: string): Refusal {
  if (raw instanceof Refusal) return raw;
  return mustBe(raw instanceof Part && raw.isFile ? `${expected}, not a file` : expected);
}

/** The form of raw input, by which a union picks options. `mixed` is both, as in `a=1&a.b=2`. */
export type RawForm = "scalar" | "list" | "object" | "mixed";

export function formOf(raw: unknown): RawForm {
  if (!isObject(raw) || raw instanceof Uint8Array) return "scalar";
  if (raw instanceof KeyTree) {
    if (raw.isList()) return "list";
    return raw.values.length ? "mixed" : "object";
  }
  if (isHolder(raw)) return "object";
  return Symbol.iterator in raw ? "list" : "scalar";
}

/** The kind of a value, as {@link TypeRow.coerces} names it. */
export function kindOf(value: unknown): string {
  if (value instanceof Date) return "date";
  if (value instanceof URL) return "url";
  return Array.isArray(value) ? "array" : typeof value;
}
