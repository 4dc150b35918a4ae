import { isObject } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import { COERCED, type Run, STRICT } from "../read/run.ts";
import { type Items, KeyTree } from "../wire/key-tree.ts";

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
export type Splitter = (run: Run) => ((text: string) => string[]) | undefined;

export function separatorOf(split: string | undefined): string | undefined {
  return split === "space" ? " " : split;
}

export function splitter(split: string | undefined, commaFree: boolean | undefined): Splitter {
  const separator = separatorOf(split);
  const plainly = (text: string): string[] => text.split(separator ?? ",");
  const asHeader = (separator ?? ",").length === 1 ? (text: string): string[] => splitHeader(text, separator) : plainly;
  return ({ source }) =>
    source === "header" ? asHeader : separator || commaFree || source === "param" ? plainly : undefined;
}

function splitAll(values: readonly unknown[], splitter: Splitter | undefined, run: Run): readonly unknown[] {
  const split = splitter?.(run);
  if (!split) return values;
  const items: unknown[] = [];
  for (const value of values) {
    if (typeof value === "string") for (const piece of split(value)) items.push(piece);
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
