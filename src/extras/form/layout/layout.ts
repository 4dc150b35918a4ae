// A layout says which inputs stand for a field. It is made once for a form. Showing and reading
// are each a walk over it.

import type { Field, Member } from "../../../model/field.ts";
import type { InputAttributes } from "../nodes.ts";

/** The attributes that are the same wherever, and with whatever text, an input is shown. */
export type Constraints = Omit<InputAttributes, "name" | "required" | "aria-invalid">;

interface FieldLayout {
  readonly field: Field;
  /** Its tag or its schema lets it be `undefined`. */
  readonly isOptional: boolean;
}

/** A member of an `enum`: its value, and its text in the tag. */
export interface EnumMember {
  readonly value: unknown;
  readonly text: string;
}

export interface InputLayout extends FieldLayout {
  readonly kind: "input";
  /** The field of one value: the item, for a list that is one input. Its type is never a schema's. */
  readonly single: Field;
  readonly constraints: Constraints;
  readonly choices: readonly EnumMember[] | undefined;
  /** The field refuses a blank input. */
  readonly isRequired: boolean;
  readonly isSecret: boolean;
}

export interface ListLayout extends FieldLayout {
  readonly kind: "list";
  readonly item: Layout;
  /** Set for a tuple. */
  readonly length: number | undefined;
}

export interface MemberLayout {
  readonly member: Member;
  readonly layout: Layout;
  /** It belongs to a branch of a `by`, so a valid form may leave it blank. */
  readonly isInBranch: boolean;
}

export interface GroupLayout extends FieldLayout {
  readonly kind: "group";
  /** By their keys in the result. A `by` has its key, and the members of all its branches. */
  readonly members: ReadonlyMap<string, MemberLayout>;
  /** Set for a `by`: its key in the result, and its branches by that key's value. */
  readonly by?: { readonly key: string; readonly branches: ReadonlyMap<unknown, GroupLayout> };
}

export type Layout = InputLayout | ListLayout | GroupLayout;

export function isCheckbox(layout: Layout): boolean {
  return layout.kind === "input" && layout.constraints.type === "checkbox";
}

/**
 * The members of a group, with those of the chosen branch as that branch declares them. `valueOfKey`
 * gives the value of a `by`'s key.
 */
export function membersAsChosen(
  { members, by }: GroupLayout,
  valueOfKey: (key: MemberLayout) => unknown,
): ReadonlyMap<string, MemberLayout> {
  const branch = by?.branches.get(valueOfKey(members.get(by.key) as MemberLayout));
  return branch ? new Map([...members, ...membersAsChosen(branch, valueOfKey)]) : members;
}
