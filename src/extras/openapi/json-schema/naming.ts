import type { Field } from "../../../model/field.ts";
import { leafOf, shapesOf } from "../../../model/walk.ts";
import { isOutput, isText, type SchemaContext } from "./context.ts";
import type { Naming } from "./definitions.ts";

function isPatch({ type }: Field): boolean {
  const shapes = shapesOf(leafOf(type));
  return shapes.length > 0 && shapes.every(({ isPartial }) => isPartial);
}

/**
 * `Car`, `CarInput` or `CarPatch`. If JSON and a form need different schemas, JSON keeps the name.
 */
export function namingOf(
  stem: string | undefined,
  field: Field | undefined,
  { medium }: SchemaContext,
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
export function declaredNaming(field: Field, context: SchemaContext): Naming {
  const naming = namingOf(field.name, field, context);
  if (field.name) context.definitions.claim(naming.name, field);
  return naming;
}

/** A cache key: it is the same for two contexts only if they write the same definition. */
export function variantOf({ name }: Naming, { medium, hasFiles }: SchemaContext): string {
  return `${name} ${medium} ${Boolean(hasFiles)}`;
}
