// A route's path as OpenAPI writes it: a template, and a parameter for each of its holes.

import { attempt } from "../../base/objects.ts";
import { decodeUnreserved, variantMatcher } from "../../route/path/match.ts";
import { fillVariant, type PathVariant } from "../../route/path/variants.ts";
import { patternKeyword } from "./json-schema/patterns.ts";
import type { Operation, Parameter } from "./types.ts";

/** For each parameter of a path, the names under which fields read it. */
export type ParamNames = readonly (readonly string[])[];

/** A private-use character stands for any value of a parameter. */
const placeholder = (index: number): string => String.fromCharCode(0xe000 + index);
const ANY_PLACEHOLDER = "[\\ue000-\\ue0ff]";

/**
 * Makes a test of whether middleware at a path runs for the requests to a route. If so, it gives the
 * middleware's names for the route's parameters. Any parameter may fit the middleware's patterns.
 */
export function middlewareMatcher(
  variants: readonly PathVariant[],
): (route: PathVariant) => ParamNames | undefined {
  const matchers = variants.map(({ params, literals }) => {
    const lenient = params.map((param) => ({
      ...param,
      pattern: param.pattern && `${param.pattern}|${ANY_PLACEHOLDER}`,
    }));
    return attempt(() => variantMatcher({ params: lenient, literals }));
  });
  return (route) => {
    const sample = decodeUnreserved(fillVariant(route, (_, index) => placeholder(index)));
    const match = matchers.map((matcher) => matcher?.(sample)).find(Boolean);
    if (!match) return undefined;
    return route.params.map((_, index) =>
      match.flatMap(([{ names }, text]) => (text === placeholder(index) ? names : [])),
    );
  };
}

export function segmentCount({ literals }: Pick<PathVariant, "literals">): number {
  return literals.join("").split("/").length - 1;
}

/** The names of a template's holes. A bare `*` is named after the place of its segment. */
export function holeNames({ params, literals }: PathVariant): string[] {
  const taken = new Set<string>();
  return params.map(({ kind, names }, index) => {
    const isNamed = kind === "text" || kind === "segments";
    let name = isNamed
      ? (names[0] as string)
      : `wildcard${segmentCount({ literals: literals.slice(0, index + 1) }) - 1}`;
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  });
}

export function templateOf(variant: PathVariant, holes: readonly string[] = []): string {
  return fillVariant(variant, (_, index) => `{${holes[index] ?? ""}}`) || "/";
}

/** Gives an operation exactly one path parameter for each hole of its template. */
export function withPathParameters(
  operation: Operation,
  { params }: PathVariant,
  holes: readonly string[],
  readAs: ParamNames,
): Operation {
  const inPath = params.map(({ pattern }, index): Parameter => {
    const described = operation.parameters.find(
      (parameter) => parameter.in === "path" && readAs[index]?.includes(parameter.name),
    );
    const place = { name: holes[index] as string, in: "path", required: true };
    if (described?.content) return { ...described, ...place };
    const schema = described?.schema ?? { type: "string" };
    const keyword = pattern && schema.type === "string" && patternKeyword(`^(?:${pattern})$`);
    return { ...described, ...place, schema: { ...keyword, ...schema } };
  });
  return {
    ...operation,
    parameters: [...inPath, ...operation.parameters.filter((parameter) => parameter.in !== "path")],
  };
}
