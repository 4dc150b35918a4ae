import type { Scalar } from "../model/field.ts";
import type { Inherited } from "./context.ts";

/** A cache key: it is the same for two places only if they compile a value to the same field. */
export function variantOf(text: string, inherited: Inherited, isInner: boolean): string {
  const { role, words, listRules, type, message, separator, constants } = inherited;
  // One bit for each flag.
  const flags =
    +isInner +
    2 * +!inherited.types +
    4 * +!inherited.isClosed +
    8 * +!inherited.isPartial +
    16 * +!inherited.mayIgnoreDefault;
  const place = `${role} ${flags} `;
  // Most fields inherit nothing else, and `JSON.stringify` would slow every start.
  const isUsual = !words?.length && !listRules?.length && !constants;
  if (isUsual && (type ?? message ?? separator) === undefined) return place + text;
  return JSON.stringify([
    text,
    place,
    words,
    listRules,
    type,
    message,
    separator,
    constants?.map(({ key, field, constant, isOtherwise }) => [
      key,
      isOtherwise,
      `${constant}`,
      field.tag,
      (field.type as Scalar).word,
    ]),
  ]);
}
