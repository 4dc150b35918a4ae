import { throwDescriptorError } from "../base/descriptor-error.ts";
import { own } from "../base/objects.ts";
import type { Dictionary, List } from "../model/field.ts";
import type { Table, TypeRow } from "../model/rows.ts";
import { COLLECTIONS } from "./modifiers.ts";
import { throwUnknownWord } from "./words.ts";

/** The outermost part of a type: for `set[int[]]`, a set whose item is `int[]`. */
export type TypeLayer =
  | { form: "scalar"; word: string; base: TypeRow; argument: string | undefined }
  | { form: "list"; word: List["word"]; item: string; length?: number | undefined }
  | { form: "dictionary"; word: Dictionary["word"]; key: string | undefined; item: string };

/**
 * Parses `int`, `int[]`, `int[3]`, `set[int]`, `map[string,int[]]` or `money[EUR]`. In types:
 * `TypeExpression`.
 */
export function typeLayer(written: string, types: Table<TypeRow>): TypeLayer {
  const text = written.trim();
  const [, item, length] = /^(.+)\[(\d*)\]$/.exec(text) ?? [];
  if (item && !(length && own(types, item)?.takesArgument)) {
    return { form: "list", word: "list", item, length: length ? Number(length) : undefined };
  }

  const [, word = text, argument] = /^([^[]*)\[(.*)\]$/s.exec(text) ?? [];
  if (argument !== undefined) {
    if (word === "set" || word === "stream") return { form: "list", word, item: argument };
    if (word === "record") return { form: "dictionary", word, key: undefined, item: argument };
    if (word === "map") {
      const comma = argument.indexOf(",");
      if (comma < 1)
        throwDescriptorError("map needs a key type and a value type, as in map[string,int]");
      return {
        form: "dictionary",
        word,
        key: argument.slice(0, comma),
        item: argument.slice(comma + 1),
      };
    }
  }

  const base = own(types, word);
  if (!base && COLLECTIONS.includes(word)) {
    throwDescriptorError(`${word} needs the type of its items, as in ${word}[int]`);
  }
  if (!base) return throwUnknownWord(word, [...Object.keys(types), ...COLLECTIONS]);
  if (argument !== undefined && !base.takesArgument)
    throwDescriptorError(`${word} takes no argument`);
  return { form: "scalar", word, base, argument };
}
