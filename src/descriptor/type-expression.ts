import { throwDescriptorError } from "../base/descriptor-error.ts";
import { own, type Table } from "../base/objects.ts";
import type { Type } from "../model/field.ts";
import type { Notation, ScalarType } from "../words/types/scalar-type.ts";
import { unknownWord } from "./words.ts";

export const COLLECTIONS: readonly string[] = ["set", "record", "map", "stream"];

/** Parses `int`, `int[]`, `int[3]`, `set[int]`, `map[string,int[]]` or `money[EUR]`. Twin: `TypeExpression`. */
export function typeExpression(text: string, types: Table<ScalarType>, notation: Notation = {}): Type {
  const parse = (inner: string): Type => typeExpression(inner.trim(), types, notation);
  const [, item, length] = /^(.+)\[(\d*)\]$/.exec(text) ?? [];
  if (item && !(length && own(types, item)?.takesArgument)) {
    return { form: "list", word: "list", item: parse(item), length: length ? Number(length) : undefined };
  }

  const [, word = text, argument] = /^([^[]*)\[(.*)\]$/s.exec(text) ?? [];
  if (argument !== undefined) {
    if (word === "set" || word === "stream") return { form: "list", word, item: parse(argument) };
    if (word === "record" || word === "map") {
      const comma = word === "map" ? argument.indexOf(",") : -1;
      if (word === "map" && comma < 1)
        throwDescriptorError("map needs a key type and a value type, as in map[string,int]");
      const key = word === "map" ? parse(argument.slice(0, comma)) : typeExpression("string", types);
      if (key.form !== "scalar") throwDescriptorError("the key of a map cannot be a collection");
      return { form: "dictionary", word, key, item: parse(argument.slice(comma + 1)) };
    }
  }

  const base = own(types, word);
  if (!base && COLLECTIONS.includes(word))
    throwDescriptorError(`${word} needs the type of its items, as in ${word}[int]`);
  if (!base) return unknownWord(word, [...Object.keys(types), ...COLLECTIONS]);
  if (argument !== undefined && !base.takesArgument) throwDescriptorError(`${word} takes no argument`);
  return { form: "scalar", word, base, row: base.withNotation?.({ ...notation, argument }) ?? base };
}
