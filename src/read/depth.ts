// The depth of a short JSON body is checked when its first field is read. The readers walk all of
// it first. The fast path counts the levels that it reads, and walks only what it does not read.

import { overLimit } from "../base/refusal.ts";
import type { LoadedBody, RequestScope } from "../model/entry.ts";
import type { Scope } from "../model/scope.ts";
import { isDeeper } from "../wire/json.ts";

/** Whether a value, `depth` levels into a field, is past the limit of a body that is unchecked. */
export function isPastLimit(raw: unknown, { levelsToCheck }: Scope, depth: number): boolean {
  return levelsToCheck !== undefined && isDeeper(raw, levelsToCheck - depth);
}

/** Ends the check, and gives false if that put a refusal in place of the body. */
export function checkBodyDepth(scope: RequestScope, alreadyChecked?: unknown): boolean {
  if (scope.levelsToCheck === undefined) return true;
  scope.levelsToCheck = undefined;
  const { depth } = scope.settings.limits;
  const fits = !isDeeper((scope.body as LoadedBody).value, depth, alreadyChecked);
  if (!fits) scope.body = overLimit("depth", depth);
  return fits;
}
