import type { Field } from "../../../model/field.ts";
import { leafOf, shapesOf } from "../../../model/walk.ts";
import type { Naming } from "./definitions.ts";
import { isOutput, isText, type View } from "./view.ts";

function isPatch({ type }: Field): boolean {
  const shapes = shapesOf(leafOf(type));
  return shapes.length > 0 && shapes.every(({ isPartial }) => isPartial);
}

/** `Car`, `CarInput` or `CarPatch`. Where media differ on what that is, JSON keeps the name. */
export function namingOf(
  stem: string | undefined,
  field: Field | undefined,
  { medium }: View,
): Naming {
  const direction = isOutput(medium) ? "" : "Input";
  const suffix = field && isPatch(field) ? "Patch" : direction;
  const rank = isOutput(medium) ? 2 : Number(isText(medium));
  return { name: (stem ?? "Recursive") + suffix, isExplicit: stem !== undefined, rank };
}

/** For a shape without a name that is a component only because of its size. */
export function nameOfLargeShape({ name }: Naming): string {
  return name.replace(/^Recursive/, "Shape");
}

/** The naming that a field's own tag asks for. It throws where another shape has that name. */
export function declaredNaming(field: Field, view: View): Naming {
  const naming = namingOf(field.name, field, view);
  if (field.name) view.definitions.claim(naming.name, field);
  return naming;
}

/** Text that is the same for two views only if they write the same definition. */
export function variantOf({ name }: Naming, { medium, hasFiles }: View): string {
  return `${name} ${medium} ${Boolean(hasFiles)}`;
}
