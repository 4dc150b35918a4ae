// The walk's output for JSON: plain data for `JSON.stringify`. Objects take many times the memory
// of their text, so a large value is turned into text a batch at a time, as it is written.

import { isObject, own, put } from "../base/objects.ts";
import type { Field, Scalar } from "../model/field.ts";
import { writtenPath } from "../model/walk.ts";
import {
  exactNumber,
  JsonText,
  parseExactly,
  stringifyChildren,
  stringifyData,
  withComma,
} from "../wire/json-text.ts";
import { Mismatch } from "./values/mismatch.ts";
import type { Collector, JsonScalar, KeyName, Output, OutputNode } from "./values/output.ts";

/** How many items and entries a collection holds as data, those of inner collections included. */
const BATCH_SIZE = 4096;

type PlainObject = Record<string, unknown>;

function withBatch(text: string, batch: object): string {
  return withComma(text, stringifyChildren(batch));
}

/** Opens a list or an object that is already text. */
function asData(value: unknown): unknown {
  return value instanceof JsonText ? parseExactly(value.text) : value;
}

function isContainer(value: unknown): value is PlainObject {
  return isObject(value) && !(value instanceof JsonText);
}

/**
 * Sets a value at a path. Fields may share a place: their objects merge, and all else must be equal.
 * It gives `false` where they disagree.
 */
function mergeAt(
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
  if (rest.length) return isContainer(present) && mergeAt(present, rest, value);
  const added = asData(value);
  if (!isContainer(present) || !isContainer(added))
    return stringifyData(present) === stringifyData(added);
  if (Array.isArray(present) !== Array.isArray(added)) return false;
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

  scalar(json: JsonScalar, _value?: unknown, _field?: Field, type?: Scalar): OutputNode {
    if (json === undefined) throw new TypeError("JSON holds no file");
    return type?.asNumber ? exactNumber(json as string) : json;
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
    return isObject(node) ? new JsonText(stringifyData(node)) : node;
  }
}
