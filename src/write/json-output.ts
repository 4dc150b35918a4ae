// The walk's output for JSON: plain data for `JSON.stringify`. Objects take many times the memory
// of their text, so a large value is turned into text a batch at a time, as it is written.

import { isObject, own, put } from "../base/objects.ts";
import { writtenPath } from "../model/walk.ts";
import { Mismatch } from "./values/mismatch.ts";
import type { Collector, JsonScalar, KeyName, Output, OutputNode } from "./values/output.ts";

/** How many items and entries a collection holds as data, those of inner collections included. */
const BATCH_SIZE = 4096;

const HOLDS_TEXT: unique symbol = Symbol("the data holds a JsonText");

type PlainObject = Record<string, unknown>;

/** A part of the data that is already text. */
class JsonText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Stops `JSON.stringify`, which cannot embed text. That is cheaper than a search beforehand. */
  toJSON(): never {
    throw HOLDS_TEXT;
  }
}

/** `undefined` for data that holds a `JsonText`. */
function stringifyPlain(data: unknown): string | undefined {
  try {
    return JSON.stringify(data ?? null);
  } catch (error) {
    if (error !== HOLDS_TEXT) throw error;
    return undefined;
  }
}

/** What stands between the brackets of an array or an object, put together child by child. */
function joinChildren(data: object): string {
  let text = "";
  if (Array.isArray(data)) {
    for (const item of data) text = withComma(text, stringify(item));
    return text;
  }
  for (const [key, inner] of Object.entries(data))
    if (inner !== undefined) text = withComma(text, `${JSON.stringify(key)}:${stringify(inner)}`);
  return text;
}

function withBatch(text: string, batch: object): string {
  return withComma(text, stringifyPlain(batch)?.slice(1, -1) ?? joinChildren(batch));
}

/** The text of what a `JsonOutput` has made. */
export function stringify(data: unknown): string {
  if (data instanceof JsonText) return data.text;
  const text = stringifyPlain(data);
  if (text !== undefined) return text;
  return Array.isArray(data) ? `[${joinChildren(data)}]` : `{${joinChildren(data as object)}}`;
}

function withComma(before: string, after: string): string {
  return before && after ? `${before},${after}` : before || after;
}

function asData(value: unknown): unknown {
  return value instanceof JsonText ? JSON.parse(value.text) : value;
}

/**
 * Sets a value at a path. Fields may share a place: their objects merge, and all else must be equal.
 * It gives `false` where they disagree.
 */
export function mergeAt(
  holder: PlainObject,
  [key = "", ...rest]: readonly string[],
  value: unknown,
): boolean {
  let present = asData(own(holder, key));
  if (present === undefined && !rest.length) {
    put(holder, key, value);
    return true;
  }
  if (present === undefined) present = /^\d+$/.test(rest[0] as string) ? [] : {};
  put(holder, key, present);
  if (rest.length) return isObject(present) && mergeAt(present, rest, value);
  const added = asData(value);
  if (!isObject(present) || !isObject(added) || Array.isArray(present) !== Array.isArray(added))
    return present === added;
  return Object.entries(added).every(([inner, item]) => mergeAt(present, [inner], item));
}

export class JsonList implements Collector<number> {
  readonly #output: JsonOutput;
  #items: unknown[] = [];
  /** The items of earlier batches. */
  #text = "";
  #batchEnd: number;

  constructor(output: JsonOutput) {
    this.#output = output;
    this.#batchEnd = output.count + BATCH_SIZE;
  }

  add(item: OutputNode | undefined): undefined {
    this.#items.push(item);
    if (++this.#output.count > this.#batchEnd) this.#flush();
  }

  #flush(): void {
    this.#text = withBatch(this.#text, this.#items);
    this.#items = [];
    this.#batchEnd = this.#output.count + BATCH_SIZE;
  }

  finish(): OutputNode {
    if (!this.#text) return this.#items;
    this.#flush();
    return new JsonText(`[${this.#text}]`);
  }
}

class JsonObject implements Collector<KeyName> {
  readonly #output: JsonOutput;
  #entries: PlainObject = {};
  /** The entries of earlier batches. */
  #text = "";
  #batchEnd: number;

  constructor(output: JsonOutput) {
    this.#output = output;
    this.#batchEnd = output.count + BATCH_SIZE;
  }

  add(child: OutputNode | undefined, name: KeyName): Mismatch | undefined {
    if (child === undefined) return undefined;
    if (!("field" in name)) {
      put(this.#entries, name.wire, child);
      // A shape's own fields come first and may merge, so only other keys end a batch.
      if (++this.#output.count > this.#batchEnd) this.#flush();
    } else if (name.isPlain && !Object.hasOwn(this.#entries, name.wire)) {
      put(this.#entries, name.wire, child);
    } else if (!mergeAt(this.#entries, writtenPath(name), child)) {
      return new Mismatch(`is written to ${name.wire}, where another field has another value`);
    }
    return undefined;
  }

  #flush(): void {
    this.#text = withBatch(this.#text, this.#entries);
    this.#entries = {};
    this.#batchEnd = this.#output.count + BATCH_SIZE;
  }

  finish(): OutputNode {
    if (!this.#text) return this.#entries;
    this.#flush();
    return new JsonText(`{${this.#text}}`);
  }
}

/** One is made for each value that is written. */
export class JsonOutput implements Output {
  /** How many items and entries have been written. */
  count = 0;

  nullValue(): null {
    return null;
  }

  scalar(json: JsonScalar): OutputNode {
    if (json === undefined) throw new TypeError("JSON holds no file");
    return json;
  }

  list(): Collector<number> {
    return new JsonList(this);
  }

  object(): Collector<KeyName> {
    return new JsonObject(this);
  }

  mark(node: OutputNode): OutputNode {
    return node;
  }

  compact(node: OutputNode): OutputNode {
    return isObject(node) ? new JsonText(stringify(node)) : node;
  }
}
