import type { Entry, Type } from "../model/field.ts";
import type { CheckIssue, CheckResult } from "../model/options.ts";
import { sourceStep } from "./read-sources.ts";
import type { Run, Step } from "./run.ts";

/** Follows a path in the result through the plan, to learn its source and wire name. */
function retrace(path: readonly (string | number)[], entries: readonly Entry[], run: Run): Step[] {
  let group: readonly Entry[] | undefined = entries;
  let type: Type | undefined;
  run.source = "";
  return path.map((key) => {
    const entry = group?.find((candidate) => candidate.key === key);
    const member = type?.form === "shape" ? type.members.find((candidate) => candidate.key === key) : undefined;
    const use = entry?.field?.tag.sources[0];
    group = entry?.group;
    type = (entry ?? member)?.field?.type ?? (type && "item" in type ? type.item : undefined);
    if (use) run.source = use.word;
    return { key, wire: entry && use ? sourceStep(entry, use).wire : group ? undefined : (member?.wire ?? key) };
  });
}

/** Reports what the `check` option returned. */
export function checkResult(result: CheckResult, entries: readonly Entry[], run: Run): void {
  if (result === undefined || result === null || result === true) return;
  for (const found of [result === false ? "is not valid" : result].flat() as CheckIssue[]) {
    const { path = [], code = "check", message } = typeof found === "string" ? { message: found } : found;
    run.failAt(retrace([path].flat(), entries, run), code, message);
  }
}
