// Express's extended parser loses part of some keys. It reads `rows[0].a` as `rows[0]`, renumbers
// `answers[17][text]` to `answers[0][text]`, and merges the rows of `rows[][a]`. So a field is taken
// from the form as it was sent, unless middleware has changed it since.
import { bodyFromParsed, type EarlierBody } from "../../src/extras/adapter/index.ts";

/** A value, and the segments of its key. */
interface Leaf {
  readonly path: readonly string[];
  readonly value: string;
}

interface SentPair extends Leaf {
  readonly key: string;
}

/** The parser's default limit. Past it, order is not compared. */
const MAX_DEPTH = 32;

const isIndex = (segment: string): boolean => /^\d*$/.test(segment);

/** The segments that the parser sees: it drops whatever stands between brackets. */
function parsedPath(key: string): string[] {
  const name = key.split("[", 1)[0];
  const inBrackets = Array.from(key.matchAll(/\[([^[\]]*)\]/g), ([, segment]) => segment as string);
  return name ? [name, ...inBrackets] : inBrackets;
}

function leavesOf(value: unknown, path: readonly string[]): Leaf[] {
  if (typeof value !== "object" || !value) return [{ path, value: String(value) }];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]));
}

/** `Map.groupBy`, which Node 20 lacks. */
function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The values under each path without its indices, which the parser does not keep. */
function byNames(leaves: readonly Leaf[]): Map<string, Leaf[]> {
  return groupBy(leaves, ({ path }) => JSON.stringify(path.filter((segment) => !isIndex(segment))));
}

function compareIndices(a: Leaf, b: Leaf): number {
  const at = a.path.findIndex((segment, index) => segment !== b.path[index]);
  return Number(a.path[at]) - Number(b.path[at]) || 0;
}

/**
 * Whether the parser keeps these values in the order of their indices. It does not for a name after
 * a bracket, for rows without indices, or where one list is spelt in several ways.
 */
function hasKnownOrder(pairs: readonly SentPair[]): boolean {
  const spellings = new Map<string, string>();
  return pairs.every(({ key, path: segments }) => {
    if (segments.length > MAX_DEPTH) return false;
    const path = segments.map((segment) => segment.replace(/^\d+$/, "0"));
    const isSpeltAlike = path.every((_, index) => {
      const next = path[index + 1];
      const spelling = next === undefined ? "value" : isIndex(next) ? next : "name";
      const parent = path.slice(0, index + 1).join("[");
      if (!spellings.has(parent)) spellings.set(parent, spelling);
      return spellings.get(parent) === spelling;
    });
    return isSpeltAlike && !/\][^[]|\[\]\[/.test(key);
  });
}

/** Whether a parsed field still has the names and values that were sent, in their order. */
function isUnchanged(name: string, held: unknown, pairs: readonly SentPair[] = []): boolean {
  const sent = byNames(pairs);
  const parsed = byNames(leavesOf(held, [name]));
  const isOrdered = hasKnownOrder(pairs);
  const valuesOf = (leaves: Leaf[] = []): string => {
    const values = leaves.sort(compareIndices).map(({ value }) => value);
    return JSON.stringify(isOrdered ? values : values.sort());
  };
  return (
    sent.size > 0 &&
    sent.size === parsed.size &&
    [...sent].every(([names, leaves]) => valuesOf(leaves) === valuesOf(parsed.get(names)))
  );
}

/** The parsed `body` with the keys that were sent; `undefined` if no key can have been lost. */
export function repairedForm(
  sent: URLSearchParams,
  body: object,
  headers: Headers,
): EarlierBody | undefined {
  if (![...sent.keys()].some((key) => key.includes("["))) return undefined;
  const pairs = Array.from(sent, ([key, value]): SentPair => {
    // The simple parser splits no key, though it too groups the values of `rows[][a]`.
    return { key, value, path: Object.hasOwn(body, key) ? [key] : parsedPath(key) };
  });
  const pairsByName = groupBy(pairs, ({ path }) => path[0]);
  // This comes first, since it refuses a body that is too deep to walk.
  const asParsed = bodyFromParsed(body, headers);
  const changed = new Map(
    Object.entries(body).filter(([name, held]) => !isUnchanged(name, held, pairsByName.get(name))),
  );
  const kept = pairs
    .filter(({ path: [name = ""] }) => Object.hasOwn(body, name) && !changed.has(name))
    .map(({ key, value }): [string, string] => [key, value]);
  const rest = Buffer.from(bodyFromParsed(Object.fromEntries(changed), headers).bytes).toString();
  const text = [String(new URLSearchParams(kept)), rest].filter(Boolean).join("&");
  // Still marked as rebuilt, so that `rawBody` does not work for some forms and fail for others.
  return { ...asParsed, bytes: Buffer.from(text) };
}
