// What text cannot carry. The full client finds these by reading its request back.

import { splitHeader } from "../../../wire/header-text.ts";
import { cannotCarry } from "../shared/cannot-carry.ts";
import { pairsOf } from "../shared/text-pairs.ts";
import type { LightNode } from "./field.ts";

function childNodes(node: LightNode): readonly LightNode[] {
  if ("text" in node) return [];
  return "items" in node ? node.items : node.entries.map(([, inner]) => inner);
}

function isLostInText(node: LightNode): boolean {
  if ("text" in node)
    return !node.text && !(node.json === null ? node.carriesNull : node.carriesBlank);
  if ("items" in node) return !node.items.length && !node.carriesEmptyList;
  return !node.isImplied && !pairsOf("key", node).length;
}

/** Throws for a value that would read as missing, or as another value. */
export function checkText(node: LightNode): void {
  if (node.asJson || node.hasSchema) return;
  if (isLostInText(node))
    cannotCarry("it is or holds an empty value, which would not read back from text");
  if (node.looksLikeList) cannotCarry("an object whose keys are digits would read back as a list");
  childNodes(node).forEach(checkText);
}

/** Throws unless `split` would give back the items of each list from their one text. */
function checkJoined(node: LightNode, split: (text: string, separator: string) => string[]): void {
  if (node.asJson || node.hasSchema) return;
  if ("entries" in node) for (const inner of childNodes(node)) checkJoined(inner, split);
  if (!("items" in node && node.items.length)) return;
  const { separator = "," } = node;
  const texts = pairsOf("key", node, true).map(([, text]) => text);
  if (JSON.stringify(split(texts.join(separator), separator)) !== JSON.stringify(texts))
    cannotCarry("an item is blank, or would not read back from among the others");
}

export function checkParamItems(node: LightNode): void {
  checkJoined(node, (text, separator) => text.split(separator));
}

export function checkHeaderItems(node: LightNode): void {
  checkJoined(node, (text, separator) =>
    (separator.length === 1 ? splitHeader(text, separator) : text.split(separator)).filter((item) =>
      item.trim(),
    ),
  );
  if (
    "entries" in node &&
    !node.asJson &&
    node.entries.some(([{ wire, path }]) => !path && /[A-Z]/.test(wire))
  )
    cannotCarry("the name of a header would read back in lower case");
}
