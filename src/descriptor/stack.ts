import { throwDescriptorError } from "../base/descriptor-error.ts";
import type { StandardSchema } from "../model/field.ts";
import type { Word } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { isModifier } from "./tag.ts";
import { splitTag } from "./words.ts";

export function isSchema(value: unknown): value is StandardSchema {
  return Object(value) === value && "~standard" in (value as object);
}

/** A field of a descriptor, with its nested tags joined into one. */
export interface Stacked {
  readonly text: string;
  /** What follows the tag: nothing, one shape, list or schema, or the operands of `operator`. */
  readonly rest: readonly unknown[];
  /** `anyOf`, `record`, `map` or `stream`, if the tag has one of them. */
  readonly operator?: string;
  /** The object that `rest` came from. A shared or recursive field is recognised by it. */
  readonly origin?: object | undefined;
}

function operatorIn(tag: string, next: unknown, tables: Tables): string | undefined {
  const isOperator = ({ word, argument }: Word): boolean => {
    if (argument !== undefined) return false;
    // Before a schema, `stream` is the content of a file.
    if (word === "stream") return !isSchema(next);
    return word === "record" || word === "map" || (word === "anyOf" && isModifier(word, tables));
  };
  return splitTag(tag).find(isOperator)?.word;
}

function joined(outer: string, inner: string): string {
  return outer && inner ? `${outer} ${inner}` : outer || inner;
}

/** `[a, [b, …rest]]` is `["a b", …rest]`, and `[a, "b"]` is `"a b"`. */
export function unstack(value: unknown, tables: Tables): Stacked {
  let text = "";
  let current = value;
  for (
    let count = 1;
    Array.isArray(current) && current.length > 1 && typeof current[0] === "string";
    count++
  ) {
    const [tag, ...rest] = current as [string, ...unknown[]];
    checkNesting(count);
    text = joined(text, tag);
    const operator = operatorIn(tag, rest[0], tables);
    if (operator) return { text, rest, operator, origin: current };
    if (rest.length > 1)
      throwDescriptorError("only anyOf, record and map take several fields after the tag");
    current = rest[0];
  }
  if (typeof current === "string") return { text: joined(text, current), rest: [] };
  const origin = Object(current) === current ? (current as object) : undefined;
  return { text, rest: [current], origin };
}

const MAX_NESTING = 200;

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throwEndlessNesting();
}

export function throwEndlessNesting(): never {
  throwDescriptorError(
    "nests without end; a getter must return the same shape each time, not make a new one",
  );
}
