import { Refusal } from "../base/refusal.ts";
import { isHolder, pickOne } from "../input/raw.ts";
import { Part } from "../wire/part.ts";
import { mismatch } from "./read-scalar.ts";
import { COERCED, type Reader, type Run, STRICT, TEXT } from "./run.ts";

/** Reads a multipart part of a JSON type as the JSON that it is. */
export function readJsonPart(part: Part, read: Reader, run: Run): unknown {
  const value = part.json(run.settings.limits);
  if (value instanceof Refusal) return run.refuse(value);
  const { mode, json } = run;
  run.mode = STRICT;
  run.json = { text: part.text() as string, depth: run.depth };
  const result = value === null ? undefined : read(value, run);
  run.mode = mode;
  run.json = json;
  return result;
}

/** Gives `use` the keys in raw input, or reads again with `read` once a wrapping is off. */
export function readHolder(raw: unknown, read: Reader, run: Run, use: (holder: object, run: Run) => unknown): unknown {
  if (isHolder(raw)) return use(raw, run);
  if (raw === undefined || (raw === "" && run.mode < COERCED)) return undefined;
  if (run.mode === TEXT) {
    if (raw instanceof Part && raw.isJson) return readJsonPart(raw, read, run);
    if (Array.isArray(raw)) return read(pickOne(raw, run), run);
    if (typeof raw === "string" && !raw.trim()) return undefined;
  }
  return mismatch(raw, raw instanceof Part ? "an object or a part of type application/json" : "an object", run);
}
