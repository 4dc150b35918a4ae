import { overLimit, Refusal } from "../../../base/refusal.ts";
import type { Input, Items } from "../../../model/input.ts";
import type { Refused } from "../../../model/issue.ts";
import { shapesOf } from "../../../model/walk.ts";
import { isBlank, pickOne } from "../../../wire/input/containers.ts";
import { KeyTree } from "../../../wire/key-tree.ts";
import { stringType } from "../../../words/types/text.ts";
import {
  firstSegmentsOf,
  type GroupLayout,
  type InputLayout,
  isCheckbox,
  type Layout,
  type ListLayout,
  type MemberLayout,
  membersAsChosen,
} from "../layout/layout.ts";
import { checkboxText } from "../print.ts";
import {
  blankDraft,
  type InputDraft,
  isShown,
  type ListDraft,
  type NodeDraft,
} from "../state/draft.ts";
import type { InputTexts } from "../state/texts.ts";

/** A list's items that count, and the indices of those that were left blank. */
export interface FilledItems extends Items {
  readonly indices: readonly number[];
  readonly blankIndices: readonly number[];
}

/** A field that is a list: one with items of its own, or one input that takes several values. */
export type ListOrMultiple = ListLayout | InputLayout;

function isText(value: unknown): value is string {
  return typeof value === "string";
}

/** Looks at what one request sent for the inputs of a form. */
export class SentInputs {
  /** The texts that were typed into secret inputs, once `draftOf` has passed them. */
  readonly secrets: string[] = [];
  readonly #input: Input;
  readonly #texts: InputTexts;
  /** One key may hold many items, as `ids=1,2,3` does, and each becomes a node. */
  readonly #mostItems: number;
  #itemCount = 0;

  constructor(input: Input, texts: InputTexts) {
    this.#input = input;
    this.#texts = texts;
    this.#mostItems = texts.scope.settings.limits.keys;
  }

  /** The items of a list without the blank ones. A tuple keeps them, each in its place. */
  itemsOf(layout: ListOrMultiple, raw: unknown): FilledItems | Refused {
    const { type } = layout.kind === "list" ? layout.item.field : layout.single;
    const found = this.#input.items(raw ?? [], type, layout.field.separator);
    if (!("items" in found)) return found;
    if (found.items.length > this.#mostItems) throw overLimit("keys", this.#mostItems);
    const sent = found.items.map((item, at) => ({
      item,
      index: Number(found.indices?.[at] ?? at),
    }));
    const length = layout.kind === "list" ? layout.length : undefined;
    const [items, indices, blankIndices]: [unknown[], number[], number[]] = [[], [], []];
    for (const { item, index } of sent) {
      const isInTuple = length !== undefined && index < length;
      const isBlankItem =
        layout.kind === "list" ? this.isUntouched(layout.item, item) : isBlank(item);
      if (!isInTuple && isBlankItem) blankIndices.push(index);
      else {
        // An unticked box leaves a gap in a tuple.
        while (items.length < Math.min(index, length ?? 0)) indices.push(items.push(undefined) - 1);
        items.push(item);
        indices.push(index);
      }
    }
    while (items.length < (length ?? 0)) indices.push(items.push(undefined) - 1);
    return { items, indices, blankIndices };
  }

  /** The values sent for an input: texts, and whatever is no text as it is. */
  #valuesOf(layout: InputLayout, raw: unknown): readonly unknown[] {
    const found = layout.constraints.multiple ? this.itemsOf(layout, raw) : undefined;
    const values = found ? ("items" in found ? found.items : [found]) : this.#input.repeats(raw);
    return (values ?? [raw]).map((value) =>
      this.#input.scalar(value, stringType, this.#texts.scope),
    );
  }

  #typedIn(layout: InputLayout, raw: unknown): InputDraft {
    const typed = this.#valuesOf(layout, raw).filter(isText);
    if (layout.constraints.multiple) return typed;
    if (isCheckbox(layout)) {
      const isTicked = typed.some((text) => this.#texts.valueOf(text, layout) === true);
      return isTicked ? [checkboxText(true, layout.single)] : [];
    }
    const picked = pickOne(typed, this.#texts.scope);
    return isText(picked) ? [picked] : typed.slice(0, 1);
  }

  #isAtDefault(layout: InputLayout, raw: unknown): boolean {
    const values = this.#valuesOf(layout, raw).filter((value) => !isBlank(value));
    if (!values.length || !values.every(isText)) return false;
    const fallback = blankDraft(layout, this.#texts) as InputDraft;
    if (isCheckbox(layout)) {
      const ticks = values.map((text) => this.#texts.valueOf(text, layout));
      return ticks.every((tick) => tick === false || (tick === true && fallback.length > 0));
    }
    return (
      values.length === fallback.length &&
      values.every((text) => fallback.includes(this.#texts.normalized(text, layout)))
    );
  }

  #isUntouchedList(layout: ListLayout, raw: unknown): boolean {
    const found = this.itemsOf(layout, raw);
    if (!("items" in found)) return false;
    const { item } = layout;
    if (layout.length !== undefined && found.items.every((inner) => this.isUntouched(item, inner)))
      return true;
    if (!found.items.length) return true;
    const { items: fallback } = blankDraft(layout, this.#texts) as ListDraft;
    const isSame = (inner: unknown, at: number): boolean =>
      item.kind === "input" && this.#typedIn(item, inner)[0] === (fallback[at] as InputDraft)[0];
    return found.items.length === fallback.length && found.items.every(isSame);
  }

  #isUntouchedGroup(layout: GroupLayout, raw: unknown): boolean {
    if (!(raw instanceof KeyTree) || !isBlank(raw.values)) return false;
    const key = layout.by && layout.members.get(layout.by.key)?.member;
    for (const { member, layout: inner } of layout.members.values()) {
      // A field that reads the key as it was sent has no input of its own, and no default.
      const echoesKey = member !== key && member.wire === key?.wire;
      if (!echoesKey && !this.isUntouched(inner, this.#input.child(raw, member))) return false;
    }
    if (shapesOf(layout.field.type).every(({ undeclared }) => undeclared === "dropped"))
      return true;
    const declared = firstSegmentsOf(layout);
    const [keys, values] = raw.entries();
    return keys.every((key, at) => declared.has(key) || isBlank(values[at]));
  }

  /** Whether every input of a field is blank, unticked or at its default. */
  isUntouched(layout: Layout, raw: unknown): boolean {
    if (isBlank(raw)) return true;
    if (layout.kind === "input") return this.#isAtDefault(layout, raw);
    return layout.kind === "list"
      ? this.#isUntouchedList(layout, raw)
      : this.#isUntouchedGroup(layout, raw);
  }

  #inputDraft(layout: InputLayout, raw: unknown): NodeDraft {
    if (layout.isSecret)
      for (const value of this.#valuesOf(layout, raw)) if (isText(value)) this.secrets.push(value);
    if (!isShown(layout)) return [];
    // A disabled input sends nothing, and is read as its default.
    const takesDefault = raw === undefined && !isCheckbox(layout) && !layout.constraints.multiple;
    return takesDefault ? blankDraft(layout, this.#texts) : this.#typedIn(layout, raw);
  }

  #listDraft(layout: ListLayout, raw: unknown): NodeDraft {
    const spare = blankDraft(layout.item, this.#texts);
    const found = this.itemsOf(layout, raw);
    if (!("items" in found)) return { items: [], spare };
    this.#itemCount += found.items.length;
    if (this.#itemCount > this.#mostItems) throw overLimit("keys", this.#mostItems);
    const sentPositions = new Map(found.indices.map((index, position) => [index, position]));
    for (const index of found.blankIndices) sentPositions.set(index, -1);
    return {
      items: found.items.map((item) => this.draftOf(layout.item, item)),
      spare,
      sentPositions,
    };
  }

  #groupDraft(layout: GroupLayout, raw: unknown): NodeDraft {
    const holder = this.#input.keyed(raw, this.#texts.scope);
    const rawOf = ({ member }: MemberLayout): unknown =>
      holder && !(holder instanceof Refusal) ? this.#input.child(holder, member) : undefined;
    const members = membersAsChosen(layout, (key) => {
      const input = key.layout as InputLayout;
      const [text] = this.#typedIn(input, rawOf(key));
      if (isCheckbox(input)) return text !== undefined;
      return text ? this.#texts.valueOf(text, input) : this.#texts.defaultOf(input);
    });
    const draft = new Map<string, NodeDraft>();
    for (const [key, member] of members) draft.set(key, this.draftOf(member.layout, rawOf(member)));
    return draft;
  }

  /** What was typed. It throws a `Refusal` for more items than `limits.keys`. */
  draftOf(layout: Layout, raw: unknown): NodeDraft {
    if (layout.kind === "input") return this.#inputDraft(layout, raw);
    return layout.kind === "list" ? this.#listDraft(layout, raw) : this.#groupDraft(layout, raw);
  }
}
