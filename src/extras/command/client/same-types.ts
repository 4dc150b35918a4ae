// The model may hold one shape several times: for a request and a response, or under two tags.

import { remembered } from "../../../base/objects.ts";
import type { Field, Type } from "../../../model/field.ts";
import type { Word } from "../../../model/rows.ts";
import { childrenOf } from "../../../model/walk.ts";

type Numbering = (key: unknown) => number;

function numbering(): Numbering {
  const numbers = new Map<unknown, number>();
  return (key) => remembered(numbers, key, () => numbers.size);
}

const spelt = (words: readonly Word[] = []): unknown[] =>
  words.map(({ word, argument }) => [word, argument]);

/** All that may matter of a field, but its type. */
function fieldMarks(field: Field): unknown[] {
  const { presence, nullable, clearable, nullWhenBlank, emptyText, coerces, asJson, separator } =
    field;
  const marks = [
    presence,
    nullable,
    clearable,
    nullWhenBlank,
    emptyText,
    coerces,
    asJson,
    separator,
  ];
  return [...marks, field.default?.text, Boolean(field.schema), field.isRecursive];
}

/** All that may matter of a type, but the types inside it. */
function typeMarks(type: Type, rowNumber: Numbering): unknown[] {
  switch (type.form) {
    case "scalar":
      return [
        type.word,
        type.asNumber,
        rowNumber(type.row),
        spelt(type.transforms),
        spelt(type.rules),
      ];
    case "list":
      return [type.word, type.length, spelt(type.rules)];
    case "dictionary":
      return [type.word, spelt(type.rules)];
    case "shape": {
      const names = type.members.map(({ key, wire, path, isPath, isOtherwise, constant }) => [
        key,
        wire,
        path,
        isPath,
        isOtherwise,
        `${constant}`,
      ]);
      return [type.undeclared, type.siblingRules.length, spelt(type.rules), names];
    }
    case "keyedUnion":
      return [type.key.key, type.otherwise, type.whenAbsent, ...type.branches.keys()].map(String);
    case "anyOf":
      return [];
  }
}

/** Gives one type for all that are alike at every depth, among those that `roots` lead to. */
export function sameTypesIn(roots: readonly Field[]): (type: Type) => Type {
  const children = new Map<Type, Field[]>(roots.map(({ type }) => [type, childrenOf(type)]));
  for (const inner of children.values())
    for (const { type } of inner) remembered(children, type, () => childrenOf(type));

  const rowNumber = numbering();
  const classify = (keyOf: (type: Type, inner: readonly Field[]) => string): Map<Type, number> => {
    const numberOf = numbering();
    return new Map(Array.from(children, ([type, inner]) => [type, numberOf(keyOf(type, inner))]));
  };
  let classes = classify((type, inner) =>
    JSON.stringify([type.form, typeMarks(type, rowNumber), inner.map(fieldMarks)]),
  );
  // Classes are split by those of their children until none splits, which ends in a cycle too.
  for (let count = 0; count < new Set(classes.values()).size; ) {
    const before = classes;
    count = new Set(before.values()).size;
    classes = classify(
      (type, inner) => `${before.get(type)}:${inner.map((field) => before.get(field.type))}`,
    );
  }
  const firsts = new Map<number, Type>();
  return (type) => remembered(firsts, classes.get(type) as number, () => type);
}
