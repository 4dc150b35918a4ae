import { remembered } from "../../base/objects.ts";
import type { Field, Shape } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import { askReaders, type FastContext, type FastReader, isConverted } from "./context.ts";
import { listReader } from "./list.ts";
import { scalarReader } from "./scalar.ts";
import { readerOfMembers, shapeReader } from "./shape.ts";
import { anyOfReader, keyedUnionReader } from "./union.ts";

/** Linked shapes may lie deeper than the call stack, so past this their readers are made on use. */
const MAX_NESTING_AT_ONCE = 40;

/** The readers made so far, by part of the model and kind of input, for all plans to share. */
const made = new WeakMap<Field | Shape, Map<Input, FastReader>>();

function shared(part: Field | Shape, input: Input, make: () => FastReader): FastReader {
  return remembered(
    remembered(made, part, () => new Map()),
    input,
    make,
  );
}

function structureReader(field: Field, context: FastContext, ask: FastReader): FastReader {
  const { type } = field;
  const { input } = context;
  if (type.form === "shape") {
    const readMembers = shared(type, input, () => readerOfMembers(type, context));
    return shapeReader(field, input, readMembers, ask);
  }
  if (type.form === "keyedUnion") return keyedUnionReader(field, context, ask);
  if (type.form === "anyOf") return anyOfReader(field, context, ask);
  const isList = type.form === "list" && type.word !== "stream";
  return isList ? listReader(field, context, ask) : ask;
}

/** Gives the plain results of `undefined` and `null`. `read` leaves the others to the readers. */
function withPresence(field: Field, { isTyped }: Input, read: FastReader): FastReader {
  const { presence, default: fallback } = field;
  const absent = fallback?.constant;
  const mayBeAbsent = fallback
    ? absent !== undefined
    : presence === "optional" || presence === "omitted";
  const takesNull = field.nullable && !field.checksNull;
  if (!mayBeAbsent && !takesNull) return read;
  const takesNullAsAbsent = mayBeAbsent && isTyped && presence !== "omitted";
  return (raw, run, depth) => {
    if (raw === undefined && mayBeAbsent) return absent;
    if (raw === null && (takesNull || takesNullAsAbsent)) return takesNull ? null : absent;
    return read(raw, run, depth);
  };
}

/**
 * `readScalar` reads what the fast path leaves of a scalar, and all of a field with `asJson` or
 * `coerce`. A structure always asks the readers.
 */
export function fastReaderOf(
  field: Field,
  input: Input,
  mayGenerate: boolean,
  readScalar: FastReader = askReaders(field, input),
  nesting = 0,
): FastReader {
  if (isConverted(field, input.isTyped)) return readScalar;
  if (field.type.form === "scalar")
    return withPresence(field, input, scalarReader(field, input, readScalar));

  return shared(field, input, () => {
    const { isRecursive } = field;
    const { xml } = input;
    const isPlain = !xml && !isRecursive && !field.default && nesting < MAX_NESTING_AT_ONCE;
    const ask = askReaders(field, input);
    const context: FastContext = {
      input,
      mayGenerate,
      inner: (child) =>
        fastReaderOf(child, input, mayGenerate, undefined, isPlain ? nesting + 1 : 0),
    };
    if (isPlain) return withPresence(field, input, structureReader(field, context, ask));
    // One closure does all the rest, since each takes a frame of the stack at each level of input.
    const readAbsent = withPresence(field, input, ask);
    let read: FastReader | undefined;
    return (raw, run, depth) => {
      if (raw === undefined || raw === null) return readAbsent(raw, run, depth);
      read ??= structureReader(field, context, ask);
      const adapted = xml ? xml.adapt(raw, field, run.scope) : raw;
      const isAtLimit = isRecursive && depth >= run.scope.settings.limits.depth;
      return (isAtLimit ? ask : read)(adapted, run, depth);
    };
  });
}
