// A value that has been checked against its field, as a tree that needs no model. The keys of a
// query or a form, the parts of a multipart body and the JSON of a request are each made from it.

import { isObject } from "../../../base/objects.ts";
import { JsonText } from "../../../wire/json-text.ts";
import { throwCannotSend } from "./cannot-send.ts";

interface Embeddable {
  /** In text it is one JSON document. */
  readonly asJson?: boolean | undefined;
}

export interface WireLeaf extends Embeddable {
  /** `undefined` for a file, and a `JsonText` for digits that a number cannot hold. */
  readonly json: string | number | boolean | JsonText | null | undefined;
  readonly text: string | Blob;
}

export interface WireItems<Child = WireNode> extends Embeddable {
  readonly items: readonly Child[];
  /** The argument of `split[…]`. */
  readonly separator?: string | undefined;
  /** The server reads a list here even if no key is sent. */
  readonly isImplied?: boolean | undefined;
  /** The server expects nothing but a list, so one item needs no index. */
  readonly isDeclared?: boolean | undefined;
}

/** The name of a value in an object. */
export interface WireKey {
  readonly wire: string;
  /** Set for a shape's field: its name in segments. */
  readonly path?: readonly string[];
  /** It is written nested, under its `path`. */
  readonly isPath?: boolean;
}

export interface WireEntries<Child = WireNode> extends Embeddable {
  readonly entries: readonly (readonly [WireKey, Child])[];
}

export type WireNode = WireLeaf | WireItems | WireEntries;

type JsonHolder = Record<string, unknown>;

/** With no prototype, any key is an ordinary one. */
export function emptyHolder(): JsonHolder {
  return Object.create(null);
}

function mergeJson(
  holder: JsonHolder,
  [key = "", ...rest]: readonly string[],
  json: unknown,
): boolean {
  if (Array.isArray(holder) && /\D/.test(key)) return false;
  if (holder[key] === undefined)
    holder[key] = rest.length ? (/^\d+$/.test(rest[0] as string) ? [] : emptyHolder()) : json;
  const present = holder[key];
  if (present instanceof JsonText)
    return !rest.length && json instanceof JsonText && json.text === present.text;
  if (rest.length) return isObject(present) && mergeJson(present, rest, json);
  if (present === json) return true;
  return (
    isObject(present) &&
    isObject(json) &&
    !(json instanceof JsonText) &&
    Array.isArray(present) === Array.isArray(json) &&
    Object.keys(json).every((inner) => mergeJson(present, [inner], json[inner]))
  );
}

/** Puts a node's JSON at a path. Fields may share one: their objects merge, and all else must be equal. */
export function placeJson(holder: JsonHolder, path: readonly string[], node: WireNode): void {
  if (!mergeJson(holder, path, jsonOf(node)))
    throwCannotSend(`another field gives ${path.at(-1) || "the body"} another value`);
}

/** The plain data that JSON holds for a node. */
export function jsonOf(node: WireNode): unknown {
  if ("items" in node) return node.items.map(jsonOf);
  if ("json" in node)
    return node.json === undefined ? throwCannotSend("JSON holds no file") : node.json;
  const holder = emptyHolder();
  for (const [{ wire, path, isPath }, inner] of node.entries)
    placeJson(holder, isPath && path ? path : [wire], inner);
  return holder;
}

export function hasFile(node: WireNode): boolean {
  if ("items" in node) return node.items.some(hasFile);
  return "json" in node
    ? node.json === undefined
    : node.entries.some(([, inner]) => hasFile(inner));
}

/** A field's value, and where in its source that goes. */
export interface PlacedValue {
  /** The field's name in errors. */
  readonly label: string;
  /** `undefined` for the whole source. */
  readonly name?: string | undefined;
  readonly node: WireNode;
}
