import { mustBe } from "../../base/refusal.ts";
import type { Input } from "../../model/input.ts";
import { isBlank, isHolder, memberIn, pickOne } from "./containers.ts";
import { embeddedText, JSON_INPUT } from "./json.ts";
import { itemsOfText } from "./text-items.ts";

/** A list of strings, which is how a parsed query gives a repeated name. */
function textRepeats(raw: unknown): readonly unknown[] | undefined {
  return Array.isArray(raw) && raw.every((item) => typeof item === "string") ? raw : undefined;
}

function keyed(raw: unknown): object {
  // PHP has one type for lists and maps, and writes an empty one as `[]`.
  if (Array.isArray(raw) && !raw.length) return {};
  return isHolder(raw) ? raw : mustBe("an object");
}

/** A program's own values: they convert across kinds, and empty text is missing. */
export const VALUES_INPUT: Input = {
  isTyped: false,
  spaceMayBePlus: true,
  isMissing: isBlank,
  standIn: () => undefined,
  repeats: textRepeats,
  scalar(raw, type, scope) {
    const repeats = type.kind !== "open" && textRepeats(raw);
    return repeats ? pickOne(repeats, scope) : raw;
  },
  items: itemsOfText,
  keyed: (raw) => (raw === "" ? undefined : keyed(raw)),
  child: memberIn,
  embedded: (raw, { asJson }, scope) =>
    asJson && typeof raw === "string" ? embeddedText(raw, scope) : undefined,
  plain: (raw) => raw,
};

/**
 * JSON under `coerce`: it converts across kinds, but `""` is a string, and a list is as it was
 * sent.
 */
export const COERCED_JSON_INPUT: Input = {
  ...JSON_INPUT,
  isTyped: false,
  items: (raw, item, separator) =>
    Array.isArray(raw) ? { items: raw } : itemsOfText(raw, item, separator),
  keyed,
  child: memberIn,
};

/** One value that stands alone, such as the key of a record. It converts as under `coerce`. */
export const LONE_VALUE_INPUT: Input = { ...COERCED_JSON_INPUT, spaceMayBePlus: true };
