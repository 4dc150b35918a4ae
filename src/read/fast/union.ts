import type { AnyOf, Field, KeyedUnion } from "../../model/field.ts";
import { optionsOf } from "../../model/walk.ts";
import { optionsOfForm } from "../fitting-options.ts";
import { FAILED } from "../result.ts";
import { type FastContext, type FastReader, isKeyed } from "./context.ts";
import { generatedReader } from "./generated.ts";

export function keyedUnionReader(
  { type }: Field,
  context: FastContext,
  ask: FastReader,
): FastReader {
  const { input, inner } = context;
  const { key, branches, otherwise } = type as KeyedUnion;
  const readKey = inner(key.field);
  const readers = new Map([...branches].map(([value, branch]) => [value, inner(branch)]));
  const generated =
    context.mayGenerate && input.isTyped && generatedReader(type, [readKey, ...readers.values()]);
  if (generated) return generated;
  const readOther = readers.get(otherwise);
  return (raw, run, depth) => {
    if (!isKeyed(raw, input, run, depth)) return ask(raw, run, depth);
    const value = readKey(input.child(raw, key), run, depth + 1);
    const read = value === FAILED ? undefined : (readers.get(value) ?? readOther);
    return read ? read(raw, run, depth) : FAILED;
  };
}

/** Only for JSON, and at most one list and one object among the options, so none needs ranking. */
export function anyOfReader(
  { type }: Field,
  { input, inner }: FastContext,
  ask: FastReader,
): FastReader {
  const options = optionsOf(type as AnyOf);
  const byForm = (["list", "object", "scalar"] as const).map((form) =>
    optionsOfForm(options, form, input),
  );
  if (!input.isTyped || byForm.slice(0, 2).some(({ length }) => length > 1)) return ask;
  const [ofList, ofObject, ofScalar] = byForm.map((fitting) => fitting.map(inner));
  return (raw, run, depth) => {
    if (raw === undefined || raw === null) return ask(raw, run, depth);
    const readers = Array.isArray(raw) ? ofList : typeof raw === "object" ? ofObject : ofScalar;
    for (const read of readers as FastReader[]) {
      const value = read(raw, run, depth);
      if (value !== FAILED) return value;
    }
    return FAILED;
  };
}
