import type { Entry, Field, SourceUse } from "../descriptor/model.ts";
import { BindError } from "../errors/bind-error.ts";
import { naming } from "../errors/descriptor-error.ts";
import { Refusal } from "../errors/refusal.ts";
import { isPromise } from "../objects.ts";
import { requestContext } from "../sources/source.ts";
import { deferValue } from "./defer.ts";
import { isBlank } from "./input.ts";
import { NO_VALUE, type Run, STRICT, type Step, TEXT } from "./run.ts";
import { siblingChecker } from "./siblings.ts";

type EntryReader = (run: Run) => unknown;

export function sourceStep({ key, field }: Entry, use: SourceUse | undefined): Step {
  return { key, wire: use?.name ?? use?.source.wire, message: field?.tag.modifiers.message, field: field ?? {} };
}

/** Gives the function that points a run at one source and finds the raw value there. */
function locator(entry: Entry, use: SourceUse): EntryReader {
  const { word, source, name, probe } = use;
  const step = sourceStep(entry, use);
  const find = source.locate(name, entry.field as Field);
  const mode = source.mode ?? TEXT;
  const locate: EntryReader = (run) => {
    run.source = word;
    run.mode = mode;
    run.trail[run.depth - 1] = step;
    return find(run);
  };
  if (!probe) return locate;
  const answer = (raw: unknown): unknown => (raw instanceof Refusal ? raw : !isBlank(raw));
  return (run) => {
    const raw = locate(run);
    return source.waits && isPromise(raw) ? raw.then(answer) : answer(raw);
  };
}

function fieldFromSources(entry: Entry, field: Field): EntryReader {
  const { sources } = field.tag;
  const locators = sources.map((use) => locator(entry, use));
  const challenges = sources.flatMap(({ source }) => source.challenge ?? []).join(", ");

  const readRaw = (raw: unknown, run: Run): unknown => {
    if (typeof raw === "object" && raw instanceof Refusal && (raw === run.body || raw === run.query)) {
      if (run.refused?.includes(raw)) return NO_VALUE;
      run.refused = [...(run.refused ?? []), raw];
      const { key } = entry;
      run.trail[run.depth - 1] = { key, wire: undefined, field };
    }
    if (raw instanceof Refusal) return run.refuse(raw);
    const value = field.read(raw, run);
    if (challenges && value === NO_VALUE && run.issues.at(-1)?.code === "required") run.raise(401, challenges);
    return value;
  };

  const [only] = locators as [EntryReader];
  if (sources.length === 1 && !sources[0]?.source.waits) return (run) => readRaw(only(run), run);

  // With no value anywhere, the first source that was at least sent speaks, so that "" can still clear a field.
  const choose = (raws: unknown[], run: Run): unknown => {
    const index = raws.length - 1;
    const raw = raws[index];
    const hasValue = sources[index]?.probe ? raw : run.mode === STRICT ? (raw ?? null) !== null : !isBlank(raw);
    if (hasValue) return readRaw(raw, run);
    if (raws.length < sources.length) return tryNext(raws, run);
    const sent = Math.max(
      0,
      raws.findIndex((candidate) => candidate !== undefined),
    );
    const { word, source } = sources[sent] as SourceUse;
    if (!source.waits) return readRaw(locators[sent]?.(run), run);
    Object.assign(run, { source: word, mode: source.mode });
    run.trail[run.depth - 1] = sourceStep(entry, sources[sent]);
    return readRaw(raws[sent], run);
  };
  const tryNext = (raws: unknown[], run: Run): unknown => {
    const raw = locators[raws.length]?.(run);
    const mustWait = sources[raws.length]?.source.waits && isPromise(raw);
    return mustWait
      ? deferValue(run, raw, (settled, fork) => choose([...raws, settled], fork))
      : choose([...raws, raw], run);
  };
  return (run) => tryNext([], run);
}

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
  if (field) return fieldFromSources(entry, field);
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
  const readers = entries.map((entry) => naming(`${entry.key}: `, () => entryReader(entry)));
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
