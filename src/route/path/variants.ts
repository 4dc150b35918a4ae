import type { PathParam, PathPart } from "./parse.ts";

/** A path with no optional part: parameters, with literal text before, between and after them. */
export interface PathVariant {
  readonly params: readonly PathParam[];
  /** One more than there are parameters. */
  readonly literals: readonly string[];
}

function concat(first: PathVariant, second: PathVariant): PathVariant {
  const [joint, ...others] = second.literals;
  return {
    params: [...first.params, ...second.params],
    literals: [...first.literals.slice(0, -1), `${first.literals.at(-1)}${joint}`, ...others],
  };
}

const EMPTY: PathVariant = { params: [], literals: [""] };

function variantsOfPart(part: PathPart): PathVariant[] {
  if (typeof part === "string") return [{ params: [], literals: [part] }];
  return Array.isArray(part)
    ? [...variantsOf(part), EMPTY]
    : [{ params: [part], literals: ["", ""] }];
}

/** Each way to keep or leave out the optional parts, in the order in which routers try them. */
export function variantsOf(parts: readonly PathPart[]): PathVariant[] {
  return parts
    .map(variantsOfPart)
    .reduce(
      (heads, tails) => heads.flatMap((head) => tails.map((tail) => concat(head, tail))),
      [EMPTY],
    );
}

/** The path with a text in place of each parameter. */
export function fillVariant(
  { params, literals }: PathVariant,
  textOf: (param: PathParam, index: number) => string,
): string {
  const texts = params.map(textOf);
  return literals.map((literal, index) => literal + (texts[index] ?? "")).join("");
}
