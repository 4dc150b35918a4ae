import { isPromise } from "../base/objects.ts";
import { Refusal } from "../base/refusal.ts";
import { isBlank } from "../input/raw.ts";
import type { Entry, Field, SourceUse } from "../model/field.ts";
import { deferValue } from "./defer.ts";
import { NO_VALUE, type Run, STRICT, type Step, TEXT } from "./run.ts";

export type EntryReader = (run: Run) => unknown;

export function sourceStep({ key, field }: Entry, use: SourceUse | undefined): Step {
  return { key, wire: use?.name ?? use?.source.wire, message: field?.tag.modifiers.message, field: field ?? {} };
}

/** A whole source that cannot be read is reported once, and under no field's name. */
function refuseSource(refusal: Refusal, { key, field }: Entry, run: Run): unknown {
  if (refusal === run.body || refusal === run.query) {
    if (run.refused?.includes(refusal)) return NO_VALUE;
    run.refused = [...(run.refused ?? []), refusal];
    if (run.source === "rawBody") run.source = run.decodedBy ?? run.source;
    run.trail[run.depth - 1] = { key, wire: undefined, field: field as Field };
  }
  return run.refuse(refusal);
}

/** One source of a field: `enter` points a run at it, and `find` then gives the raw value there. */
interface Place {
  readonly use: SourceUse;
  enter(run: Run): void;
  find(run: Run): unknown;
}

function placeOf(entry: Entry, use: SourceUse): Place {
  const { word, source, name } = use;
  const step = sourceStep(entry, use);
  const mode = source.mode ?? TEXT;
  const enter = (run: Run): void => {
    run.source = word;
    run.mode = mode;
    run.trail[run.depth - 1] = step;
  };
  return { use, enter, find: source.locate(name, entry.field as Field) };
}

/** Builds the reader of a field of a descriptor, which finds its raw value in the first source that has one. */
export function sourcesReader(entry: Entry, { tag, read, shortcut }: Field): EntryReader {
  const places = tag.sources.map((use) => placeOf(entry, use));
  const challenges = tag.sources.flatMap(({ source }) => source.challenge ?? []).join(", ");
  const [first] = places as [Place];
  const { probe } = first.use;

  function readRaw(raw: unknown, run: Run): unknown {
    if (typeof raw === "object" && raw instanceof Refusal) return refuseSource(raw, entry, run);
    const value = read(probe ? !isBlank(raw) : raw, run);
    if (challenges && value === NO_VALUE && run.issues.at(-1)?.code === "required") run.raise(401, challenges);
    return value;
  }

  /** `blanks` holds what the earlier sources gave, and the mode that each left the run in. */
  function tryFrom(blanks: [unknown, Run["mode"]][], run: Run): unknown {
    const place = places[blanks.length];
    if (!place) {
      // The first source that was at least sent speaks, so that "" can still clear a field.
      const index = Math.max(
        0,
        blanks.findIndex(([raw]) => raw !== undefined),
      );
      const [raw, mode] = blanks[index] as [unknown, Run["mode"]];
      places[index]?.enter(run);
      run.mode = mode;
      return readRaw(raw, run);
    }
    const decide = (raw: unknown, at: Run): unknown =>
      isBlank(raw) && (probe || at.mode !== STRICT || raw === undefined || raw === null)
        ? tryFrom([...blanks, [raw, at.mode]], at)
        : readRaw(raw, at);
    place.enter(run);
    const raw = place.find(run);
    return place.use.source.waits && isPromise(raw) ? deferValue(run, raw, decide) : decide(raw, run);
  }

  if (places.length > 1 || first.use.source.waits) return (run) => tryFrom([], run);
  const { enter, find } = first;
  const readUsual = probe ? undefined : shortcut;
  return (run) => {
    enter(run);
    const raw = find(run);
    return readUsual?.(raw, run) ?? readRaw(raw, run);
  };
}
