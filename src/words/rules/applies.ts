import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { Kind, TypeUse } from "../../model/rows.ts";

/**
 * Throws unless a rule is on a scalar of one of `kinds`. `unknown` and users' types always pass.
 */
export function requireType(type: TypeUse | undefined, ...kinds: Kind[]): TypeUse {
  if (!type) throwDescriptorError("does not apply to a shape");
  const { kind } = type.base;
  if (kinds.length && kind !== "open" && !kinds.includes(kind))
    throwDescriptorError("does not apply to this type");
  return type;
}
