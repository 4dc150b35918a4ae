// What text cannot carry. The full client finds these by reading its request back.

import { splitHeader } from "../../../wire/header-text.ts";
import { throwCannotSend } from "../shared/cannot-send.ts";
import { pairsOf } from "../shared/text-pairs.ts";
import type { WireLeaf } from "../shared/wire-value.ts";
import type { LightNode } from "./field.ts";

function childNodes(node: LightNode): readonly LightNode[] {
  if ("text" in node) return [];
  return "items" in node ? node.items : node.entries.map(([, inner]) => inner);
}

function sendsNoKey(node: LightNode): boolean {
  if (node.asJson || "text" in node) return false;
  return "items" in node
    ? !node.items.length && !!node.isImplied
    : childNodes(node).every(sendsNoKey);
}

export function isLostLeaf(leaf: LightNode & WireLeaf): boolean {
  const text = leaf.losesSpaces ? `${leaf.text}`.trim() : leaf.text;
  return !text && !(leaf.json === null ? leaf.carriesNull : leaf.carriesBlank);
}

function isLostInText(node: LightNode): boolean | undefined {
  if ("text" in node) return node.isWhole || isLostLeaf(node);
  if ("items" in node) return !node.items.length && !node.carriesEmptyList;
  return sendsNoKey(node) ? !node.isImplied : node.looksLikeList;
}

/** Throws for a value that would read as missing, or as another value. */
export function checkText(node: LightNode): void {
  if (node.asJson || node.hasSchema) return;
  if (isLostInText(node))
    throwCannotSend(
      "it is or holds an empty value, or keys that are digits, which would not read back from text",
    );
  childNodes(node).forEach(checkText);
}

/** The value itself, or for a whole source those under its keys, where the client must judge them. */
function flatValues(node: LightNode): LightNode[] {
  const isJudged = ({ asJson, hasSchema }: LightNode): boolean => !asJson && !hasSchema;
  return ("entries" in node && isJudged(node) ? childNodes(node) : [node]).filter(isJudged);
}

/** Throws unless `split` would give back the items of each list from their one text. */
function checkJoined(whole: LightNode, split: (text: string, separator: string) => string[]): void {
  for (const node of flatValues(whole)) {
    if ("text" in node || sendsNoKey(node)) continue;
    if (!node.isDeclared) throwCannotSend("it would read back as one text");
    const { separator = "," } = node;
    const texts = pairsOf("key", node, true).map(([, text]) => text);
    const joined = texts.join(separator);
    if (joined && JSON.stringify(split(joined, separator)) !== JSON.stringify(texts))
      throwCannotSend("an item is blank, or would not read back from among the others");
  }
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
  const names = "entries" in node && !node.asJson && !node.hasSchema ? node.entries : [];
  const declared = node.type?.members?.map(({ key, named }) => (named?.wire ?? key).toLowerCase());
  if (names.some(([{ wire, path }]) => !path && (/[A-Z]/.test(wire) || declared?.includes(wire))))
    throwCannotSend("the name of a header would read back in another case");
}

export function checkCookieItems(whole: LightNode): void {
  if (
    flatValues(whole).some((node) => "items" in node && node.items.length === 1 && !node.isDeclared)
  )
    throwCannotSend("a list of one would read back as its item");
}
