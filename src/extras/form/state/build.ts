import { put } from "../../../base/objects.ts";
import { writtenKey } from "../../../model/walk.ts";
import { mayBeLeftOut } from "../../../read/form-conventions.ts";
import { isOnStep } from "../layout/bounds.ts";
import {
  type Constraints,
  type GroupLayout,
  type InputLayout,
  isCheckbox,
  type Layout,
  type ListLayout,
} from "../layout/layout.ts";
import type { FormGroup, FormInput, FormList, FormNode, FormOption } from "../nodes.ts";
import { checkboxText, fitsInputType } from "../print.ts";
import {
  blankDraft,
  type GroupDraft,
  type InputDraft,
  type ListDraft,
  type NodeDraft,
} from "./draft.ts";
import { sentPositionsOf } from "./edit.ts";
import type { InputTexts } from "./texts.ts";

interface Place {
  readonly name: string;
  /** A valid form may leave all that is here blank, so no input is `required`. */
  readonly mayBeBlank: boolean;
}

/** The constraints under which a browser neither loses this text, nor refuses a good one after it. */
function constraintsFor(text: string, layout: InputLayout, texts: InputTexts): Constraints {
  const { constraints } = layout;
  const { type, min, max: _, step = "1", ...others } = constraints;
  if (!text || constraints.multiple) return constraints;
  if (!fitsInputType(text, type))
    return texts.valueOf(text, layout) === undefined ? constraints : { type: "text", ...others };
  // With no `min`, a browser counts steps from the `value` attribute.
  const shiftsSteps = type === "number" && !min && step !== "any" && !isOnStep(text, step);
  return shiftsSteps ? { ...constraints, step: "any" } : constraints;
}

function optionNodesOf(layout: InputLayout, draft: InputDraft, texts: InputTexts): FormOption[] {
  const values = [...texts.choicesOf(layout).keys()];
  let typed = draft.filter((text) => text.trim());
  if (isCheckbox(layout)) typed = [checkboxText(draft.length > 0, layout.single)];
  else if (!layout.constraints.multiple) {
    const fallback = blankDraft(layout, texts) as InputDraft;
    if (!fallback[0]) values.unshift("");
    if (!typed.length) typed = [fallback[0] ?? ""];
  }
  const selected = new Set(typed.map((text) => texts.normalized(text, layout)));
  if (layout.takesOthers) values.push(...[...selected].filter((text) => !values.includes(text)));
  return values.map((value) => ({ value, selected: selected.has(value) }));
}

function inputNode(
  layout: InputLayout,
  draft: InputDraft,
  place: Place,
  texts: InputTexts,
): FormInput {
  const { name, mayBeBlank } = place;
  const isBox = isCheckbox(layout);
  const value = isBox ? checkboxText(true, layout.single) : draft.join(",");
  const node: FormInput = {
    name,
    errors: [],
    value,
    attributes: { name, ...constraintsFor(value, layout, texts) },
  };
  if (layout.isRequired && !mayBeBlank) node.attributes.required = true;
  if (isBox) node.checked = draft.length > 0;
  // The members of a secret `enum` are the texts that it accepts, such as invitation codes.
  if (layout.choices) node.options = layout.isSecret ? [] : optionNodesOf(layout, draft, texts);
  return node;
}

function listNode(
  { item }: ListLayout,
  draft: ListDraft,
  name: string,
  texts: InputTexts,
): FormList {
  const itemNode = (inner: NodeDraft, index: number): FormNode =>
    nodeOf(item, inner, { name: `${name}[${index}]`, mayBeBlank: true }, texts);
  const items = draft.items.map(itemNode);
  const node = { name, errors: [], items, spare: itemNode(draft.spare, items.length) };
  if (draft.sentPositions) sentPositionsOf.set(node, draft.sentPositions);
  return node;
}

function groupNode(
  layout: GroupLayout,
  draft: GroupDraft,
  place: Place,
  texts: InputTexts,
): FormGroup {
  const fields: FormGroup["fields"] = {};
  const isOptional = mayBeLeftOut(layout.field) || layout.field.nullable;
  for (const [key, { member, layout: inner, isInBranch }] of layout.members) {
    const name = writtenKey(place.name, member);
    const mayBeBlank = place.mayBeBlank || isOptional || isInBranch;
    // A shape that several branches have may have keys that the chosen one lacks.
    const content = draft.get(key) ?? blankDraft(inner, texts);
    put(fields, key, nodeOf(inner, content, { name, mayBeBlank }, texts));
  }
  return { name: place.name, errors: [], fields };
}

function nodeOf(layout: Layout, draft: NodeDraft, place: Place, texts: InputTexts): FormNode {
  if (layout.kind === "input") return inputNode(layout, draft as InputDraft, place, texts);
  if (layout.kind === "list") return listNode(layout, draft as ListDraft, place.name, texts);
  return groupNode(layout, draft as GroupDraft, place, texts);
}

/** The state that shows a draft, with no errors. */
export function stateOf(root: GroupLayout, draft: NodeDraft, texts: InputTexts): FormGroup {
  return groupNode(root, draft as GroupDraft, { name: "", mayBeBlank: false }, texts);
}
