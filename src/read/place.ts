import type { Step } from "../model/field.ts";
import type { Issue } from "../model/issue.ts";

/** A client's key goes into every issue under it, so only its start is shown. */
const MAX_KEY_LENGTH = 100;
/** The longest name in an issue, measured as JSON, so that a client cannot inflate the response. */
const MAX_NAME_BYTES = 500;

/** The steps from the descriptor to a value. A number is an index in a list. */
export type Trail = (Step | number)[];

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function shortName(name: string): string {
  if (name.length * 6 <= MAX_NAME_BYTES) return name;
  const bytes = new TextEncoder().encode(JSON.stringify(name)).length;
  return bytes <= MAX_NAME_BYTES
    ? name
    : clip(name, 40) + name.slice(-40).replace(/^[\udc00-\udfff]/, "");
}

/** Where the value at the end of a trail belongs in the result, and its name on the wire. */
export function placeOf(
  trail: Trail,
  depth: number,
  source: string,
): Pick<Issue, "path" | "source" | "name"> {
  const path: Issue["path"] = [];
  let name = "";
  for (let level = 0; level < depth; level++) {
    const step = trail[level] as Step | number;
    const { key, wire } = typeof step === "number" ? { key: step, wire: step } : step;
    path.push(typeof key === "string" ? clip(key, MAX_KEY_LENGTH) : key);
    if (typeof wire === "number") name += `[${wire}]`;
    else if (wire) name += (name && ".") + clip(wire, MAX_KEY_LENGTH);
  }
  return { path, source, name: shortName(name) };
}
