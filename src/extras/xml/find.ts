// Finds the elements and attributes that a field's name stands for.

import { isObject, own } from "../../base/objects.ts";
import type { Field, Type } from "../../model/field.ts";
import { TEXT_KEY } from "../../wire/input/containers.ts";
import { isIndex } from "../../wire/key-syntax.ts";
import { type ChildName, localName, markupOf, textAsKeys, type XsiType } from "./markup.ts";

const nameOf = (child: ChildName): string => (typeof child === "string" ? child : child.name);

function hasLocalName(name: string, key: string): boolean {
  if (name.length <= key.length) return name === key;
  return name[name.length - key.length - 1] === ":" && localName(name) === key;
}

export function namesType(name: string, { attribute }: XsiType): boolean {
  return name === "type" || name === "xsi:type" || name === attribute;
}

/** One value stands alone, as it does in the decoded data. */
function oneOrMany(values: unknown[]): unknown {
  return values.length > 1 ? values : values[0];
}

/** A name with a prefix finds only itself. One with none prefers the children that have none. */
function childrenNamed(
  name: string,
  sent: unknown,
  children: readonly ChildName[],
  keepsTypes: boolean,
): unknown {
  const key = localName(name);
  const isRepeated = Array.isArray(sent);
  if (!isRepeated && key === name && !(keepsTypes && typeof sent === "string")) return sent;
  const isExact = key !== name || children.some((child) => nameOf(child) === name);
  const found: unknown[] = [];
  let index = 0;
  for (const child of children) {
    if (!hasLocalName(nameOf(child), key)) continue;
    const value = isRepeated ? sent[index++] : sent;
    if (isExact && nameOf(child) !== name) continue;
    found.push(keepsTypes && typeof child !== "string" ? textAsKeys(value, child.type) : value);
  }
  return oneOrMany(found);
}

/** `keepsTypes` asks for text that has an `xsi:type` in a form that still has it. */
function childOf(element: unknown, name: string, keepsTypes: boolean): unknown {
  if (!isObject(element)) return name === TEXT_KEY && element ? element : undefined;
  const markup = markupOf(element);
  if (!markup || name === TEXT_KEY) return own(element, name);
  const { prefix = "", children, type } = markup;
  const sent = own(
    element,
    children || (prefix && name.startsWith(prefix)) ? localName(name) : name,
  );
  const found =
    children && sent !== undefined ? childrenNamed(name, sent, children, keepsTypes) : sent;
  return found === undefined && type && namesType(name, type) ? type.value : found;
}

/** Follows a path from its segment `start`, through each element of a name that is repeated. */
function follow(
  from: unknown,
  path: readonly string[],
  start: number,
  keepsTypes: boolean,
): unknown {
  const segment = path[start];
  if (segment === undefined || from === undefined) return from;
  if (segment && isIndex(segment)) {
    const elements = Array.isArray(from) ? from : [from];
    return follow(elements[Number(segment)], path, start + 1, keepsTypes);
  }
  const child = (element: unknown): unknown =>
    follow(
      childOf(element, segment, keepsTypes || start + 1 < path.length),
      path,
      start + 1,
      keepsTypes,
    );
  if (!Array.isArray(from)) return child(from);
  return oneOrMany(from.flatMap(child).filter((value) => value !== undefined));
}

function isScalarOrListOfThem(type: Type): boolean {
  return (type.form === "list" ? type.item.type : type).form === "scalar";
}

/** The value under a name: a child of that very name first, and otherwise the name as a path. */
export function findInXml(
  element: unknown,
  name: string,
  path: readonly string[],
  field: Field,
): unknown {
  const keepsTypes = field.isTypedBySchema || !isScalarOrListOfThem(field.type);
  const child = childOf(element, name, keepsTypes);
  if (child !== undefined || path[0] === name) return child;
  return follow(element, path, 0, keepsTypes);
}

export function isReadByPrefix(key: string, element: object, names: ReadonlySet<unknown>): boolean {
  const { prefix = "", children } = markupOf(element) ?? {};
  if (!children) return names.has(prefix + key);
  // The names come first: there are few of them, and there may be very many keys and children.
  if (![...names].some((name) => hasLocalName(name as string, key))) return false;
  return children.every((child) => names.has(nameOf(child)) || !hasLocalName(nameOf(child), key));
}
