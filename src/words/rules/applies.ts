import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Kind, TypeUse } from "../../model/rows.ts";

/** The type that a rule on scalars is used with. With `kinds`, it must be one of those, or open. */
export function requireType(type: TypeUse | undefined, ...kinds: Kind[]): TypeUse {
  if (!type) throwDescriptorError("does not apply to a shape");
  const { kind } = type.base;
  if (kinds.length && kind !== "open" && !kinds.includes(kind))
    throwDescriptorError("does not apply to this type");
  return type;
}
