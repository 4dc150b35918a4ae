// A layout says which inputs stand for a field. It is made once for a form. Showing and reading
// are each a walk over it.

import type { Field, Member, NamedField } from "../../../model/field.ts";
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
  /** It takes other values too, as the key of a `by` with `otherwise` does. */
  readonly takesOthers?: boolean;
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
  readonly by?: BranchLayouts;
}

/** What a `by` adds to a group. */
export interface BranchLayouts {
  /** The key that chooses, in the result. */
  readonly key: string;
  /** By that key's value. */
  readonly branches: ReadonlyMap<unknown, GroupLayout>;
  /** The branch for any other value. */
  readonly otherwise: GroupLayout | undefined;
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
  const value = by && valueOfKey(members.get(by.key) as MemberLayout);
  const branch = by?.branches.get(value) ?? by?.otherwise;
  return branch ? new Map([...members, ...membersAsChosen(branch, valueOfKey)]) : members;
}

/** The segments with which the keys that a field reads may start. */
export function firstSegmentsOfField({ path, formPath }: NamedField): string[] {
  return [...path.slice(0, 1), ...(formPath?.slice(0, 1) ?? [])];
}

/** The same for all the members of a group. A name with dots may also be one segment. */
export function firstSegmentsOf({ members }: Pick<GroupLayout, "members">): Set<string> {
  const all = [...members.values()].map(({ member }) => member);
  return new Set(all.flatMap((member) => [member.wire, ...firstSegmentsOfField(member)]));
}
