import { remembered } from "../../base/objects.ts";
import type { Field, Shape } from "../../model/field.ts";
import type { Input } from "../../model/input.ts";
import { askReaders, type FastContext, type FastReader, isConverted } from "./context.ts";
import { listReader } from "./list.ts";
import { scalarReader } from "./scalar.ts";
import { readerOfMembers, shapeReader } from "./shape.ts";
import { anyOfReader, keyedUnionReader } from "./union.ts";

/** Linked shapes may lie deeper than the call stack, so past this they are put off. */
const MAX_CALL_DEPTH = 40;

/** The readers made so far, by part of the model and kind of input, for all plans to share. */
const made = new WeakMap<Field | Shape, Map<Input, FastReader>>();

function shared(part: Field | Shape, input: Input, make: () => FastReader): FastReader {
  return remembered(
    remembered(made, part, () => new Map()),
    input,
    make,
  );
}

function structureReader(field: Field, context: FastContext, otherwise: FastReader): FastReader {
  const { type } = field;
  const { input } = context;
  if (type.form === "shape") {
    const readMembers = shared(type, input, () => readerOfMembers(type, context));
    return shapeReader(field, input, readMembers, otherwise);
  }
  if (type.form === "keyedUnion") return keyedUnionReader(field, context, otherwise);
  if (type.form === "anyOf") return anyOfReader(field, context, otherwise);
  const isList = type.form === "list" && type.word !== "stream";
  return isList ? listReader(field, context, otherwise) : otherwise;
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

/** `otherwise` reads the scalars that are not plain. */
export function fastReaderOf(
  field: Field,
  input: Input,
  mayGenerate: boolean,
  otherwise: FastReader = askReaders(field, input),
  callDepth = 0,
): FastReader {
  if (isConverted(field, input.isTyped)) return otherwise;
  if (field.type.form === "scalar")
    return withPresence(field, input, scalarReader(field, input, otherwise));

  function inner(child: Field): FastReader {
    if (!child.isRecursive && callDepth < MAX_CALL_DEPTH)
      return fastReaderOf(child, input, mayGenerate, undefined, callDepth + 1);
    let read: FastReader | undefined;
    return (raw, run, depth) => {
      read ??= fastReaderOf(child, input, mayGenerate);
      return read(raw, run, depth);
    };
  }

  return shared(field, input, () => {
    const ask = askReaders(field, input);
    const read = structureReader(
      field,
      { input, generates: mayGenerate && input.isTyped, inner },
      ask,
    );
    const { xml } = input;
    const { isRecursive } = field;
    if (!xml && !isRecursive && !field.default) return withPresence(field, input, read);
    return withPresence(field, input, (raw, run, depth) => {
      if (raw === undefined || raw === null) return ask(raw, run, depth);
      const adapted = xml ? xml.adapt(raw, field, run.scope) : raw;
      const isAtLimit = isRecursive && depth >= run.scope.settings.limits.depth;
      return (isAtLimit ? ask : read)(adapted, run, depth);
    });
  });
}
