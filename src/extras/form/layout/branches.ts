// The branches of a `by` share one set of inputs, so a key that several have is one input.

import { throwDescriptorError, withErrorPrefix } from "../../../base/descriptor-error.ts";
import type { Field } from "../../../model/field.ts";
import type { Constraints, GroupLayout, InputLayout, Layout } from "./layout.ts";

function throwDifferent(what: string): never {
  throwDescriptorError(`is one input in a form, so it must have the same ${what} in every branch`);
}

function typeNameOf({ type, asJson }: Field): string {
  return asJson ? "asJson" : type.form === "scalar" ? type.word : type.form;
}

/** Only what holds in both branches. */
function commonConstraints(a: Constraints, b: Constraints): Constraints {
  if (a.type !== b.type) return { type: "text", ...(a.multiple && { multiple: true }) };
  const common = Object.entries(a).filter(
    ([name, value]) => value === b[name as keyof Constraints],
  );
  // A step counts from `min`, and without one an input has a step of its own.
  const losesStep = a.step !== b.step || (a.step !== undefined && a.min !== b.min);
  return { ...Object.fromEntries(common), type: a.type, ...(losesStep && { step: "any" }) };
}

function mergeInputs(a: InputLayout, b: InputLayout): InputLayout {
  const isSameType =
    typeNameOf(a.single) === typeNameOf(b.single) &&
    a.constraints.multiple === b.constraints.multiple;
  if (!isSameType) throwDifferent("type");
  if (a.isSecret !== b.isSecret) throwDifferent("secret");
  const choices = a.choices && b.choices && [...a.choices, ...b.choices];
  return { ...a, choices, constraints: commonConstraints(a.constraints, b.constraints) };
}

function mergeLayouts(a: Layout, b: Layout): Layout {
  if (a.kind === "input" && b.kind === "input") return mergeInputs(a, b);
  if (a.kind === "group" && b.kind === "group")
    return { ...a, members: mergeMembers(a.members, b.members) };
  if (a.kind === "list" && b.kind === "list" && a.length === b.length)
    return { ...a, item: mergeLayouts(a.item, b.item) };
  return throwDifferent("type");
}

/** The members of both. It throws a `DescriptorError` for a key that cannot be one input. */
export function mergeMembers(
  first: GroupLayout["members"],
  second: GroupLayout["members"],
): GroupLayout["members"] {
  const merged = new Map(first);
  for (const [key, b] of second) {
    const a = merged.get(key);
    const layout = withErrorPrefix(`${key}: `, () => {
      if (a && a.member.wire !== b.member.wire) throwDifferent("name");
      return a ? mergeLayouts(a.layout, b.layout) : b.layout;
    });
    merged.set(key, { ...b, layout });
  }
  return merged;
}
