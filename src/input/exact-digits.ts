import { isObject } from "../base/objects.ts";
import type { Run } from "../read/run.ts";
import { splitPath } from "../wire/key-syntax.ts";
import { memberOf } from "./raw.ts";

/** Parses JSON with each long number as its own text. A reviver could tell the same, but not on Node 20. */
function parseDigits(text: string): unknown {
  let inString = false;
  let quoted = "";
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|"|-?\d[\d.eE+-]*/g)) {
    if (token === '"') inString = !inString;
    // An integer past 2^53 has at least 16 digits.
    else if (!inString && token.length > 15) {
      quoted += `${text.slice(start, index)}"${token}"`;
      start = index + token.length;
    }
  }
  return JSON.parse(quoted + text.slice(start));
}

/** The digits, as sent, of the JSON number being read; "" where they are not known. */
export function exactDigits({ json, trail, depth }: Run): string {
  if (!json) return "";
  json.digits ??= parseDigits(json.text);
  let value = json.digits;
  for (const step of trail.slice(json.depth, depth)) {
    const wire = typeof step === "number" ? step : step.wire;
    if (wire !== undefined && isObject(value)) value = memberOf(value, String(wire), splitPath(String(wire)));
  }
  return typeof value === "string" ? value : "";
}
