import type { TypeRow } from "../../model/rows.ts";
import { NUMERIC, parseInteger } from "./numbers.ts";

function parseBoolean(text: string): boolean | undefined {
  if (text === "true" || text === "false") return text === "true";
  if (/^\s*(?:true|t|yes|y|on)\s*$/i.test(text)) return true;
  if (/^\s*(?:false|f|no|n|off)\s*$/i.test(text)) return false;
  const integer = parseInteger(text);
  return integer === undefined ? undefined : integer !== 0;
}

/** `otherwise` is the result for text that is neither true nor false. */
export function booleanType(otherwise?: false): TypeRow {
  return {
    kind: "boolean",
    expected: "true or false",
    parse: (text) => parseBoolean(text) ?? otherwise,
    accept: (value) => (typeof value === "boolean" ? value : undefined),
    unquoted: true,
    coerces: NUMERIC,
    zero: "false",
  };
}

/** A bare `?pretty` is true. */
export const flagType: TypeRow = {
  ...booleanType(),
  parse: (text) => text === "" || parseBoolean(text),
  parsesEmpty: true,
};
