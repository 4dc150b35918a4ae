// Parsers for the text in a word's brackets. Each throws a `DescriptorError` if it is invalid.

import { throwDescriptorError } from "./descriptor-error.ts";

export function requireArgument(argument: string | undefined): string {
  return argument || throwDescriptorError("needs an argument");
}

export function forbidArgument(argument: string | undefined): void {
  if (argument !== undefined) throwDescriptorError("takes no argument");
}

export function splitArguments(argument: string | undefined): string[] {
  if (!argument) return [];
  return argument.includes(",")
    ? argument.split(",").map((item) => item.trim())
    : [argument.trim()];
}

/** The members of `enum[…]`, where `\,` is a comma, unless the backslash is a whole member. */
export function splitMembers(argument: string | undefined): string[] {
  if (!argument?.includes("\\")) return splitArguments(argument);
  const members: string[] = [];
  for (const piece of argument.split(",")) {
    const last = members.at(-1);
    if (last?.endsWith("\\") && last.trim() !== "\\")
      members[members.length - 1] = `${last.slice(0, -1)},${piece}`;
    else members.push(piece);
  }
  return members.map((member) => member.trim());
}

export function countArgument(argument: string | undefined): number {
  if (!/^\d+$/.test(requireArgument(argument))) throwDescriptorError("needs a whole number");
  return Number(argument);
}

export function plural(count: string | number, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
