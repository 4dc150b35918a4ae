import { BindError } from "../base/bind-error.ts";
import { withErrorPrefix } from "../base/descriptor-error.ts";
import { isPromise } from "../base/objects.ts";
import type { Entry } from "../model/field.ts";
import { requestContext } from "../words/sources/request.ts";
import { deferValue } from "./defer.ts";
import { type EntryReader, sourceStep, sourcesReader } from "./read-sources.ts";
import { NO_VALUE, type Run, type Step } from "./run.ts";
import { siblingChecker } from "./siblings.ts";

/** A custom binder refuses input by throwing a `BindError`. Anything else that it throws is the host's to handle. */
function adoptIssues(error: unknown, run: Run): unknown {
  if (!(error instanceof BindError)) throw error;
  const { path } = run.place();
  for (const issue of error.issues) run.issues.push({ ...issue, path: [...path, ...(issue.path ?? [])] });
  if (!error.issues.length) run.fail("check", "is not valid");
  run.raise(error.status, error.challenge);
  return NO_VALUE;
}

function entryReader(entry: Entry): EntryReader {
  const { key, field, group, custom } = entry;
  if (field) return sourcesReader(entry, field);
  const step: Step = { key, wire: undefined };
  const readGroup = group && groupReader(group);
  return (run) => {
    run.trail[run.depth - 1] = step;
    run.source = "";
    if (readGroup) return readGroup(run);
    try {
      const value = custom?.(requestContext(run));
      if (!isPromise(value)) return value;
      return deferValue(run, Promise.allSettled([value]), ([outcome], fork) =>
        outcome.status === "fulfilled" ? outcome.value : adoptIssues(outcome.reason, fork),
      );
    } catch (error) {
      return adoptIssues(error, run);
    }
  };
}

/** Builds the reader of a descriptor, or of a group in one. */
export function groupReader(entries: readonly Entry[]): EntryReader {
  const keys = entries.map(({ key }) => key);
  const readers = entries.map((entry) => withErrorPrefix(`${entry.key}: `, () => entryReader(entry)));
  const checkSiblings = siblingChecker(entries, (entry) => {
    const use = entry.field?.tag.sources[0];
    return [sourceStep(entry, use), use?.word];
  });
  return (run) => {
    const result: Record<string, unknown> = {};
    const taskCount = run.tasks?.length;
    run.depth++;
    for (let index = 0; index < readers.length; index++) {
      result[keys[index] as string] = (readers[index] as EntryReader)(run);
    }
    run.depth--;
    checkSiblings?.(result, run, taskCount);
    return result;
  };
}
