import { put } from "../../../base/objects.ts";
import type { FormGroup, FormList, FormNode } from "../nodes.ts";
import type { SentPositions } from "./draft.ts";

/** What a button asks for: an item to add to the list of this name, or the item to remove. */
export interface FormChange {
  add?: string | null | undefined;
  remove?: string | null | undefined;
}

/**
 * For the lists of a state that was just read. A button names a row as the page numbered it, and
 * reading has since closed the gaps of blank rows. By its new numbers, another row would go.
 */
export const sentPositionsOf: WeakMap<FormList, SentPositions> = new WeakMap();

/** A copy of a node under another name, with its items renumbered and without errors. */
function renamed(node: FormNode, name: string): FormNode {
  if ("items" in node) {
    const items = node.items.map((item, index) => renamed(item, `${name}[${index}]`));
    return { name, errors: [], items, spare: renamed(node.spare, `${name}[${items.length}]`) };
  }
  if ("fields" in node) {
    const fields: FormGroup["fields"] = {};
    for (const [key, inner] of Object.entries(node.fields))
      put(fields, key, renamed(inner, name + inner.name.slice(node.name.length)));
    return { name, errors: [], fields };
  }
  const { "aria-invalid": _, ...attributes } = node.attributes;
  const options = node.options && { options: node.options.map((option) => ({ ...option })) };
  return { ...node, name, errors: [], attributes: { ...attributes, name }, ...options };
}

/** Whether a browser sends something for a node that is left blank, as it does for a text input. */
function isAlwaysSent(node: FormNode): boolean {
  if ("fields" in node) return Object.values(node.fields).some(isAlwaysSent);
  if ("items" in node) return false;
  const { type, multiple } = node.attributes;
  return type !== "checkbox" && type !== "file" && !multiple;
}

/** Where the row with this index on the page is now; -1 if it was blank, and has been left out. */
function positionOf(index: number, list: FormList): number {
  const sent = sentPositionsOf.get(list);
  return sent?.get(index) ?? (sent && !isAlwaysSent(list.spare) ? -1 : index);
}

/** The rows as the page had them, so that "Add" pressed twice gives two blank rows. */
function itemsWithBlanks(list: FormList): FormNode[] {
  const items = [...list.items];
  const sent = [...(sentPositionsOf.get(list) ?? [])].sort(([a], [b]) => a - b);
  for (const [row, [, position]] of sent.entries())
    if (position < 0) items.splice(row, 0, list.spare);
  return items;
}

/** `rest` is what follows the list's own name in the name that the button gave. */
function editedList(list: FormList, rest: string, action: keyof FormChange): FormList | undefined {
  if (!rest && action !== "add") return undefined;
  if (!rest) return { ...list, items: [...itemsWithBlanks(list), list.spare] };
  const items = [...list.items];
  const [, digits, further] = /^\[(0|[1-9]\d*)\](.*)$/s.exec(rest) ?? [];
  if (further === undefined) return undefined;
  const index = Number(digits);
  const position = positionOf(index, list);
  const item = position < 0 ? list.spare : items[position];
  if (!item) return undefined;
  if (action === "remove" && !further) {
    if (position >= 0) items.splice(position, 1);
    return { ...list, items };
  }
  const changed = edited(item, further, action);
  if (!changed) return undefined;
  if (position >= 0) items[position] = changed;
  else {
    // A blank row comes back, to hold what is added inside it.
    const before = [...(sentPositionsOf.get(list) ?? [])].filter(
      ([at, now]) => at < index && now >= 0,
    );
    items.splice(before.length, 0, changed);
  }
  return { ...list, items };
}

/** The node with the change made, and not yet renumbered; `undefined` if `rest` names nothing. */
function edited(node: FormNode, rest: string, action: keyof FormChange): FormNode | undefined {
  if ("items" in node) return editedList(node, rest, action);
  if (!("fields" in node)) return undefined;
  for (const [key, inner] of Object.entries(node.fields)) {
    const ownPart = inner.name.slice(node.name.length);
    const changed = rest.startsWith(ownPart) && edited(inner, rest.slice(ownPart.length), action);
    if (changed) return { ...node, fields: { ...node.fields, [key]: changed } };
  }
  return undefined;
}

export function edit(state: FormGroup, { add, remove }: FormChange): FormGroup {
  const removed = typeof remove === "string" ? edited(state, remove, "remove") : undefined;
  const added = typeof add === "string" ? edited(removed ?? state, add, "add") : undefined;
  const changed = added ?? removed;
  return changed ? (renamed(changed, "") as FormGroup) : state;
}
