// `JSON.parse` rounds numbers. A reviver could tell their digits, but not on Node 20, and at a cost
// to every value. So the text is searched, only for the numbers that need it.

import { chargeHeap } from "../base/heap.ts";
import * as HEAP_BYTES from "../base/heap-bytes.ts";
import type { Step } from "../model/field.ts";
import type { Scope } from "../model/scope.ts";
import { closingQuote } from "./json-scan.ts";

/** Where the values directly inside an object or an array start. */
type Offsets = Map<string, number> | number[];

const MANY_KEYS = 1000;

const NUMBER = /-?\d[\d.eE+-]*/y;
const SPACE = /\s*/y;

/** The text of valid JSON, in which numbers are looked up by their path. */
export class JsonDigits {
  readonly #text: string;
  readonly #scope: Scope;
  /**
   * The objects and arrays around the last number. Reading is depth first, so each is scanned once.
   */
  readonly #open: { start: number; offsets: Offsets }[] = [];

  constructor(text: string, scope: Scope) {
    this.#text = text;
    this.#scope = scope;
  }

  /** The digits of the number at the end of some steps, as they were sent. */
  at(steps: readonly (Step | number)[]): string | undefined {
    let start: number | undefined = this.#afterSpace(0);
    let level = 0;
    const enter = (key: string | number): number | undefined => {
      const offsets = start === undefined ? undefined : this.#offsetsAt(start, level);
      if (Array.isArray(offsets)) return offsets[Number(key)];
      return offsets?.get(String(key));
    };
    for (const step of steps) {
      const { wire, path = [] } = typeof step === "number" ? { wire: step } : step;
      // Under `coerce`, a value that is no list is read as a list of one.
      if (wire === undefined || (typeof wire === "number" && this.#text[start ?? 0] !== "["))
        continue;
      const isLiteral = !path.length || path[0] === wire || enter(wire) !== undefined;
      for (const key of isLiteral ? [wire] : path) {
        start = enter(key);
        level++;
      }
    }
    if (start === undefined) return undefined;
    NUMBER.lastIndex = start;
    return NUMBER.exec(this.#text)?.[0];
  }

  #afterSpace(index: number): number {
    if (this.#text.charCodeAt(index) > 32) return index;
    SPACE.lastIndex = index;
    SPACE.test(this.#text);
    return SPACE.lastIndex;
  }

  #offsetsAt(start: number, level: number): Offsets | undefined {
    const opening = this.#text[start];
    if (opening !== "{" && opening !== "[") return undefined;
    if (this.#open[level]?.start !== start)
      this.#open[level] = { start, offsets: this.#scan(start) };
    return this.#open[level].offsets;
  }

  #scan(start: number): Offsets {
    const text = this.#text;
    const offsets: Offsets = text[start] === "[" ? [this.#afterSpace(start + 1)] : new Map();
    let lastString = start;
    for (let index = start + 1, depth = 1; depth > 0 && index < text.length; index++) {
      const sign = text[index];
      if (sign === '"') {
        lastString = index;
        index = closingQuote(text, index);
      } else if (sign === "{" || sign === "[") depth++;
      else if (sign === "}" || sign === "]") depth--;
      else if (depth > 1) continue;
      else if (Array.isArray(offsets)) {
        if (sign === ",") offsets.push(this.#afterSpace(index + 1));
      } else if (sign === ":") {
        // As in `JSON.parse`, the last of two equal keys wins.
        offsets.set(JSON.parse(text.slice(lastString, index)), this.#afterSpace(index + 1));
      }
    }
    // A small map is freed when the next object is scanned, so only a large one is counted.
    if (offsets instanceof Map && offsets.size > MANY_KEYS)
      chargeHeap(this.#scope, HEAP_BYTES.HASH_ENTRY * offsets.size);
    return offsets;
  }
}
