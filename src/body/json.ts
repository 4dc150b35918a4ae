import { malformed, overLimit, type Refusal } from "../errors/refusal.ts";

function countUpTo(text: string, character: string, most: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= most; at = text.indexOf(character, at + 1)) count++;
  return count;
}

function isTooDeep(text: string, maxDepth: number): boolean {
  // Most bodies have too few brackets to need a scan.
  if (countUpTo(text, "{", maxDepth) + countUpTo(text, "[", maxDepth) <= maxDepth) return false;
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

export function parseJson(text: string, maxDepth: number): unknown | Refusal {
  if (isTooDeep(text, maxDepth)) return overLimit("depth", maxDepth);
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    return malformed("must be valid JSON");
  }
}
