// A draft is what stands in a form's inputs, before it has names and attributes. It comes from a
// program's values, as here, or from what was sent.

import { isObject } from "../../../base/objects.ts";
import { writtenKey } from "../../../model/walk.ts";
import { valueAt } from "../../../wire/input/containers.ts";
import {
  type BranchLayouts,
  type GroupLayout,
  type InputLayout,
  isCheckbox,
  type Layout,
  type ListLayout,
  membersAsChosen,
} from "../layout/layout.ts";
import { printInput } from "../print.ts";
import type { InputTexts } from "./texts.ts";

/** The texts of an input: several for a list of `enum`s, and none for an unticked box. */
export type InputDraft = readonly string[];

/** For each index that a list was sent with, the item's position; -1 if it was left out. */
export type SentPositions = ReadonlyMap<number, number>;

export interface ListDraft {
  readonly items: readonly NodeDraft[];
  readonly spare: NodeDraft;
  readonly sentPositions?: SentPositions;
}

export type GroupDraft = ReadonlyMap<string, NodeDraft>;

export type NodeDraft = InputDraft | ListDraft | GroupDraft;

/** Whether the content of an input may be in a state. */
export function isShown({ isSecret, constraints }: InputLayout): boolean {
  return !isSecret && constraints.type !== "file";
}

function itemsOf(value: unknown, name: string): unknown[] {
  // The default of a `stream` can be read only once.
  if (value === undefined || value === null || (isObject(value) && Symbol.asyncIterator in value))
    return [];
  if (isObject(value) && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  throw new TypeError(`${name} must be a list`);
}

function inputDraft(
  layout: InputLayout,
  value: unknown,
  name: string,
  texts: InputTexts,
): NodeDraft {
  const isBlank = value === undefined || value === null || (isCheckbox(layout) && value !== true);
  if (isBlank || !isShown(layout)) return [];
  return (layout.constraints.multiple ? itemsOf(value, name) : [value]).map((one) => {
    try {
      return printInput(one, layout, texts.scope);
    } catch (cause) {
      throw new TypeError(`${name}: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
  });
}

function listDraft(layout: ListLayout, value: unknown, name: string, texts: InputTexts): NodeDraft {
  const given = itemsOf(value, name);
  const items = Array.from({ length: Math.max(given.length, layout.length ?? 0) }, (_, index) =>
    draftOfValue(layout.item, given[index], `${name}[${index}]`, texts),
  );
  return { items, spare: blankDraft(layout.item, texts) };
}

/** The branch for unknown keys may hold the key as it was sent, which its input must send again. */
function showKeyAsSent(
  { key, otherwise }: BranchLayouts,
  members: GroupLayout["members"],
  draft: Map<string, NodeDraft>,
): void {
  const wire = members.get(key)?.member.wire;
  for (const [name, { member }] of otherwise?.members ?? []) {
    const sent = draft.get(name) as InputDraft;
    if (member.wire === wire && sent.length) draft.set(key, sent);
  }
}

function groupDraft(
  layout: GroupLayout,
  value: unknown,
  name: string,
  texts: InputTexts,
): NodeDraft {
  if (value !== undefined && value !== null && !isObject(value))
    throw new TypeError(`${name || "the values"} must be an object`);
  const valueOfKey = (key: string): unknown => valueAt(value, key, [key]);
  const members = membersAsChosen(
    layout,
    (key) => valueOfKey(key.member.key) ?? texts.defaultOf(key.layout),
  );
  const draft = new Map<string, NodeDraft>();
  for (const [key, { member, layout: inner }] of members)
    draft.set(key, draftOfValue(inner, valueOfKey(key), writtenKey(name, member), texts));
  if (layout.by?.otherwise) showKeyAsSent(layout.by, members, draft);
  return draft;
}

/** Defaults fill what the value lacks. `name` is for the `TypeError` about a wrong value. */
export function draftOfValue(
  layout: Layout,
  given: unknown,
  name: string,
  texts: InputTexts,
): NodeDraft {
  if (layout.kind === "group") return groupDraft(layout, given, name, texts);
  const value = given === undefined ? texts.defaultOf(layout) : given;
  return layout.kind === "list"
    ? listDraft(layout, value, name, texts)
    : inputDraft(layout, value, name, texts);
}

/** Inputs that are blank, or at their defaults. */
export function blankDraft(layout: Layout, texts: InputTexts): NodeDraft {
  return draftOfValue(layout, undefined, "a default", texts);
}
