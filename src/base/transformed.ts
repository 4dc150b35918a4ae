import type { Refused } from "../model/issue.ts";
import type { TransformUse } from "../model/rows.ts";

/** Text after a tag's transforms, or the refusal of one of them. */
export function transformed(raw: string, transforms: readonly TransformUse[]): string | Refused {
  let text: string | Refused = raw;
  for (const { row, operand } of transforms) {
    text = row.apply(text, operand);
    if (typeof text !== "string") break;
  }
  return text;
}
