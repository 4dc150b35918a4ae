// The transforms that read an argument, or other words of their tag.

import { forbidArgument, requireArgument, splitMembers } from "../base/arguments.ts";
import { throwDescriptorError } from "../base/descriptor-error.ts";
import { Refusal } from "../base/refusal.ts";
import type { TransformRow } from "../model/rows.ts";

export const prefix: TransformRow<string> = {
  prepare: (argument) => requireArgument(argument),
  apply: (text, start) =>
    text.startsWith(start)
      ? text.slice(start.length)
      : new Refusal("prefix", `must start with ${start}`),
  undo: (text, start) => start + text,
};

/** Its operand maps each member of the tag's `enum`, in lower case, to its declared spelling. */
export const anyCase: TransformRow<ReadonlyMap<string, string>> = {
  prepare(argument, tag, { base }) {
    forbidArgument(argument);
    const members = splitMembers(tag.find(({ word }) => word === "enum")?.argument);
    if (!members.length) throwDescriptorError("needs an enum");
    if (base.kind !== "string" && base.kind !== "open")
      throwDescriptorError("does not apply to this type, only to strings");
    const spellings = new Map(members.map((member) => [member.toLowerCase(), member]));
    if (spellings.size < new Set(members).size)
      throwDescriptorError("does not work with enum members that differ only in case");
    return spellings;
  },
  apply: (text, spellings) => spellings.get(text.toLowerCase()) ?? text,
  needsMembers: true,
  runsLast: true,
};
