import { Refusal } from "../errors/refusal.ts";
import { isObject } from "../objects.ts";
import { type Items, KeyTree } from "../sources/key-tree.ts";
import { COERCED, type Run, STRICT } from "./run.ts";

/** Splits a header on the commas that are outside quotes. */
export function splitHeader(text: string, separator = ","): string[] {
  const items: string[] = [];
  let start = 0;
  let inQuotes = false;
  for (let index = 0; index <= text.length; index++) {
    const character = text[index];
    if (inQuotes && character === "\\" && index < text.length - 1) index++;
    else if (character === '"') inQuotes = !inQuotes;
    else if (character === undefined || (character === separator && !inQuotes)) {
      items.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return items;
}

/** How the text of a list divides in the source being read: by `split[…]`, or by the rules for commas. */
export type Splitter = (text: string, run: Run) => string[] | undefined;

export function separatorOf(split: string | undefined): string | undefined {
  return split === "space" ? " " : split;
}

export function splitter(split: string | undefined, commaFree: boolean | undefined): Splitter {
  const separator = separatorOf(split);
  return (text, { source }) => {
    if (source === "header" && (separator ?? ",").length === 1) return splitHeader(text, separator);
    if (separator) return text.split(separator);
    return commaFree || source === "param" ? text.split(",") : undefined;
  };
}

function splitAll(values: readonly unknown[], split: Splitter | undefined, run: Run): readonly unknown[] {
  if (!split) return values;
  const items: unknown[] = [];
  for (const value of values) {
    const pieces = typeof value === "string" && split(value, run);
    if (pieces) for (const piece of pieces) items.push(piece);
    else items.push(value);
  }
  return items;
}

/** The items of raw input. Outside JSON one value is a list of one. */
export function itemsOf(raw: unknown, split: Splitter | undefined, run: Run): Items | Refusal {
  if (raw instanceof Refusal) return raw;
  if (raw instanceof KeyTree) return raw.items((values) => splitAll(values, split, run));
  if (Array.isArray(raw)) return { items: run.mode >= COERCED ? raw : splitAll(raw, split, run) };
  if (run.mode === STRICT) return new Refusal("type", "must be a list");
  const isIterable = isObject(raw) && Symbol.iterator in raw && !(raw instanceof Map);
  return { items: isIterable ? Array.from(raw as Iterable<unknown>) : splitAll([raw], split, run) };
}
