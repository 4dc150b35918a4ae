import type { Field, Member, Type } from "../../model/field.ts";

export type FieldCopier = (field: Field) => Field;

/**
 * Makes edited copies of fields. Each is copied once, so `edit` may copy those inside it, also in a
 * cycle.
 */
export function copier(edit: (field: Field) => Field): FieldCopier {
  const copies = new WeakMap<Field, Field>();
  // A queue in place of recursion, since linked shapes may lie deeper than the call stack.
  const unedited: (readonly [Field, Field])[] = [];
  return (field) => {
    const known = copies.get(field);
    if (known) return known;
    const copy = { ...field };
    copies.set(field, copy);
    if (unedited.push([field, copy]) > 1) return copy;
    for (const [original, itsCopy] of unedited) Object.assign(itsCopy, edit(original));
    unedited.length = 0;
    return copy;
  };
}

/**
 * A type with copies of the fields directly inside it. A `stream` becomes a list, which can be read
 * at once.
 */
export function withCopies(type: Type, copy: FieldCopier): Type {
  const copyMember = (member: Member): Member => ({ ...member, field: copy(member.field) });
  switch (type.form) {
    case "scalar":
      return type;
    case "list":
      return { ...type, word: type.word === "stream" ? "list" : type.word, item: copy(type.item) };
    case "dictionary":
      return { ...type, key: copy(type.key) as typeof type.key, item: copy(type.item) };
    case "shape":
      return { ...type, members: type.members.map(copyMember), rest: type.rest && copy(type.rest) };
    case "keyedUnion": {
      const branches = new Map([...type.branches].map(([value, branch]) => [value, copy(branch)]));
      return { ...type, key: copyMember(type.key), branches };
    }
    case "anyOf":
      return { ...type, options: type.options.map(copy) };
  }
}
