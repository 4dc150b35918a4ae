// Smaller functions that do the same as others for an API that lacks some feature. The command
// then writes them under those others' names. `command/client/stand-ins.ts` says when.

import { throwCannotSend, wellFormed, withFieldName } from "../shared/cannot-send.ts";
import type { LabelledPair } from "../shared/form-pairs.ts";
import { type FormPair, pairsOf } from "../shared/text-pairs.ts";
import {
  emptyHolder,
  jsonOf,
  type PlacedValue,
  type WireLeaf,
  type WireNode,
} from "../shared/wire-value.ts";

import type { LightNode } from "./field.ts";
import { isLostLeaf } from "./text-checks.ts";

// Without `asNumber`.

export function stringifyPlainData(data: unknown): string {
  return JSON.stringify(data);
}

// Where no two fields share a place, and no name in JSON is a path.

export function placeLoneJson(
  holder: Record<string, unknown>,
  [key = "", inner]: readonly string[],
  node: WireNode,
): void {
  holder[key] =
    inner === undefined
      ? jsonOf(node)
      : Object.assign(holder[key] ?? emptyHolder(), { [inner]: jsonOf(node) });
}

export function setLoneKey<Value>(place: Map<string, Value[]>, key: string, values: Value[]): void {
  place.set(key, values);
}

export function loneFormPairs(fields: readonly PlacedValue[]): LabelledPair[] {
  return fields.flatMap(({ label, name = "", node }) =>
    withFieldName(label, () => pairsOf(name, node).map((pair): LabelledPair => [label, pair])),
  );
}

// Where text holds only named scalars, and lists of them with no separator.

export function simplePairsOf(key: string, node: WireNode): FormPair[] {
  const leaves = ("items" in node ? node.items : [node]) as WireLeaf[];
  if (!leaves.length) return (node as LightNode).isImplied ? [] : [[key, ""]];
  return leaves.map(({ text }) => [key, typeof text === "string" ? wellFormed(text) : text]);
}

export function simpleTextsOf({ name = "", node }: PlacedValue): Map<string, string[]> {
  const texts = pairsOf(name, node).map(([, text]) => text as string);
  return new Map(texts.length ? [[name, texts]] : []);
}

export function checkSimpleText(node: LightNode): void {
  const items = ("items" in node ? node.items : [node]) as (LightNode & WireLeaf)[];
  const isBlankList =
    "items" in node && (items.length ? !items[1] && !items[0]?.text : !node.carriesEmptyList);
  if (isBlankList || items.some(isLostLeaf))
    throwCannotSend("it is or holds an empty value, which would not read back from text");
}

// Where no union has two options that hold objects.

export function unrankedTrials<Trial>(trials: readonly Trial[]): Trial[] {
  return [...trials];
}

// Where no union holds another.

export function chooseAfresh<Result>(
  _trials: unknown,
  _value: unknown,
  _walk: unknown,
  choose: () => Result,
): Result {
  return choose();
}

// Where no field is a header, or is sent in one.

export function setNoHeaders(): void {}
