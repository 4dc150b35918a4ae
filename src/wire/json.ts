import { malformed, overLimit, type Refusal } from "../base/refusal.ts";

/** Up to this length, parsing costs little however deep the text is, and walking the result beats scanning the text. */
const SHORT_TEXT = 65_536;
/** The deepest that the walk may recur. */
const SHALLOW = 1000;

function textIsDeeper(text: string, maxDepth: number): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0x22) inString = !inString;
    else if (code === 0x5c) index++;
    else if (inString) continue;
    else if (code === 0x5d || code === 0x7d) depth--;
    else if ((code === 0x5b || code === 0x7b) && ++depth > maxDepth) return true;
  }
  return false;
}

function valueIsDeeper(value: object | null, maxDepth: number): boolean {
  if (maxDepth < 1) return value !== null;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && valueIsDeeper(item, maxDepth - 1)) return true;
    return false;
  }
  for (const key in value) {
    const item: unknown = value[key as never];
    if (typeof item === "object" && valueIsDeeper(item, maxDepth - 1)) return true;
  }
  return false;
}

export function parseJson(text: string, maxDepth: number): unknown | Refusal {
  const mayWalk = text.length <= SHORT_TEXT && maxDepth <= SHALLOW;
  if (!mayWalk && textIsDeeper(text, maxDepth)) return overLimit("depth", maxDepth);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    return mayWalk && textIsDeeper(text, maxDepth) ? overLimit("depth", maxDepth) : malformed("must be valid JSON");
  }
  return mayWalk && typeof value === "object" && valueIsDeeper(value, maxDepth) ? overLimit("depth", maxDepth) : value;
}
