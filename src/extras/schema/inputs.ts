// The kinds of input that a schema made by `toSchema` reads.

import { isPlainObject } from "../../base/objects.ts";
import { mustBe } from "../../base/refusal.ts";
import type { Input } from "../../model/input.ts";
import { isHolder, memberIn } from "../../wire/input/containers.ts";
import { JSON_INPUT } from "../../wire/input/json.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { COERCED_JSON_INPUT } from "../../wire/input/values.ts";

/** A program's object may hold itself, so the search for a filled input stops here. */
const MAX_SECTION_DEPTH = 16;

function isBlankText(raw: unknown): boolean {
  return typeof raw === "string" && !raw.trim();
}

/** Whether this is a blank input, or a section that has only those. */
function isLeftBlank(raw: unknown, depth = 0): boolean {
  if (!isPlainObject(raw) && !Array.isArray(raw)) return isBlankText(raw);
  const inputs = Object.values(raw);
  if (!inputs.length || depth > MAX_SECTION_DEPTH) return false;
  return inputs.every((input) => isLeftBlank(input, depth + 1));
}

/** A form's values as a form library holds them: blank text means what it means in a form. */
const FORM_VALUES_INPUT: Input = {
  ...COERCED_JSON_INPUT,
  spaceMayBePlus: true,
  isMissing: (raw) => JSON_INPUT.isMissing(raw) || isLeftBlank(raw),
  standIn: (type, raw) => (isBlankText(raw) ? TEXT_INPUT.standIn(type) : undefined),
  items(raw, item, separator) {
    const isOneBlank = Array.isArray(raw) && raw.length === 1 && isBlankText(raw[0]);
    return COERCED_JSON_INPUT.items(isOneBlank ? raw[0] : raw, item, separator);
  },
  keyed: (raw, scope) => (isBlankText(raw) ? undefined : COERCED_JSON_INPUT.keyed(raw, scope)),
};

/** JSON, and the containers that it lacks. Scalars take values of their own type from any input. */
export const JSON_OR_VALUES_INPUT: Input = {
  ...JSON_INPUT,
  coerced: FORM_VALUES_INPUT,
  items: (raw, item, separator) =>
    JSON_INPUT.items(raw instanceof Set ? [...raw] : raw, item, separator),
  keyed: (raw) => (isHolder(raw) ? raw : mustBe("an object")),
  child: memberIn,
};
