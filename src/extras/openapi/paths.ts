import { patternKeyword } from "./json-schema/patterns.ts";
import type { Operation, Parameter } from "./types.ts";

/** One segment of a route's path: parameters, with literal text before, between and after them. */
export interface Segment {
  readonly text: string;
  /** `*` is a parameter of that name. */
  readonly names: readonly string[];
  /** One more than there are names. */
  readonly literals: readonly string[];
  readonly pattern?: string | undefined;
  readonly isOptional?: boolean;
}

const WHOLE_PARAMETER = /^:([^{?:]+)(?:\{(.*)\})?(\?)?$/;
const INNER_PARAMETER = /\{([^}]+)\}|[:*](\w+)/g;

/**
 * Routers differ on where `:name` ends and on whether a colon further in starts one, so the names
 * that are read decide.
 */
function segmentOf(text: string, read: ReadonlySet<string>): Segment {
  if (text === "*") return { text, names: [text], literals: ["", ""] };
  const [, name, pattern, optional] = WHOLE_PARAMETER.exec(text) ?? [];
  if (name && (read.has(name) || !read.has(name.replace(/\W.*/, "")))) {
    return { text, names: [name], literals: ["", ""], pattern, isOptional: Boolean(optional) };
  }
  const names: string[] = [];
  const literals: string[] = [];
  let end = 0;
  for (const { 0: found, 1: braced, 2: bare = "", index } of text.matchAll(INNER_PARAMETER)) {
    const isParameter =
      braced || read.has(bare) || index === 0 || /[-.]/.test(text.charAt(index - 1));
    if (!isParameter) continue;
    names.push(braced ?? bare);
    literals.push(text.slice(end, index));
    end = index + found.length;
  }
  return { text, names, literals: [...literals, text.slice(end)] };
}

/**
 * Reads `/:id`, `/:id?`, `{/:id}`, `/:id{[0-9]+}`, `/*`, `/*rest`, `/{id}`, `/{name}.{type}` and
 * `/:from-:to`. A pattern may hold slashes and braces. `read` is the parameters that the route's
 * fields name.
 */
export function segmentsOf(path: string, read: ReadonlySet<string>): Segment[] {
  const rooted = (path.startsWith("/") ? path : `/${path}`).replace(/\{(\/:\w+)\}/g, "$1?");
  return (rooted.match(/\/(?::[^/{]+\{.*?\}\??(?=\/|$)|[^/]*)/g) ?? []).map((found) =>
    segmentOf(found.slice(1), read),
  );
}

/** Whether middleware at `outer` runs for every request to `inner`. */
export function covers(outer: readonly Segment[], inner: readonly Segment[]): boolean {
  const isOpen = outer.at(-1)?.text === "*";
  const fixed = isOpen ? outer.slice(0, -1) : outer;
  const matches = ({ names, literals, text, pattern }: Segment, index: number): boolean => {
    const other = inner[index];
    if (!other || !names.length) return text === other?.text;
    if (literals.some(Boolean)) return literals.join("/") === other.literals.join("/");
    return !pattern || other.names.length > 0 || new RegExp(`^(?:${pattern})$`).test(other.text);
  };
  return (isOpen || outer.length === inner.length) && fixed.every(matches);
}

/** OpenAPI has no optional path parameters, so each gives one more path. */
export function variantsOf(segments: readonly Segment[]): Segment[][] {
  return [
    ...segments.flatMap(({ isOptional }, index) => (isOptional ? [segments.slice(0, index)] : [])),
    [...segments],
  ];
}

function templateNames({ names }: Segment, index: number): string[] {
  return names.map((name) => (name === "*" ? `wildcard${index}` : name));
}

export function templateOf(segments: readonly Segment[]): string {
  const texts = segments.map((segment, index) => {
    const holes = templateNames(segment, index).map((name) => `{${name}}`);
    return segment.literals.map((literal, at) => literal + (holes[at] ?? "")).join("");
  });
  return `/${texts.join("/")}`;
}

/**
 * OpenAPI holds paths that differ only in their parameters' names to be one, so the first names
 * stand for all.
 */
export function withKnownNames(
  segments: readonly Segment[],
  known: Map<string, readonly Segment[]>,
): Segment[] {
  const form = templateOf(segments).replace(/\{.*?\}/g, "{}");
  if (!known.has(form)) known.set(form, segments);
  return segments.map((segment, index) => ({
    ...segment,
    names: known.get(form)?.[index]?.names ?? [],
  }));
}

/**
 * Gives an operation exactly the path parameters of its path. `aliases` are middleware's names for
 * the same segments.
 */
export function fitToPath(
  operation: Operation,
  segments: readonly Segment[],
  aliases: readonly (readonly Segment[])[],
): Operation {
  const inPath = segments.flatMap((segment, index) =>
    templateNames(segment, index).map((name, at): Parameter => {
      const names = aliases.map((alias) => alias[index]?.names[at]);
      const bound = operation.parameters.find(
        (parameter) => parameter.in === "path" && names.includes(parameter.name),
      );
      const place = { name, in: "path", required: true };
      if (bound?.content) return { ...bound, ...place };
      const schema = bound?.schema ?? { type: "string" };
      const pattern =
        segment.pattern && schema.type === "string" && patternKeyword(`^(?:${segment.pattern})$`);
      return { ...bound, ...place, schema: { ...pattern, ...schema } };
    }),
  );
  return {
    ...operation,
    parameters: [...inPath, ...operation.parameters.filter((parameter) => parameter.in !== "path")],
  };
}
