import type { Operation } from "./operation.ts";

/** One segment of a route's path: literal text, or a parameter. `*` is a parameter of that name. */
export interface Segment {
  readonly text: string;
  readonly name?: string | undefined;
  readonly pattern?: string | undefined;
  readonly isOptional?: boolean;
  /** Text after the parameter, as in `{id}.json`. */
  readonly suffix?: string | undefined;
}

/** Reads `/:id`, `/:id?`, `/:id{[0-9]+}`, `/*` and `/{id}`. A pattern may hold slashes and braces. */
export function segmentsOf(path: string): Segment[] {
  const rooted = path.startsWith("/") ? path : `/${path}`;
  return (rooted.match(/\/(?::[^/{]+\{.*?\}\??(?=\/|$)|[^/]*)/g) ?? []).map((found) => {
    const text = found.slice(1);
    const [, braced, suffix] = /^\{([^}]+)\}(.*)$/.exec(text) ?? [];
    const [, name = braced, pattern, optional] = /^:([^{?]+)(?:\{(.*)\})?(\?)?$/.exec(text) ?? [];
    return { text, name: text === "*" ? text : name, pattern, suffix, isOptional: Boolean(optional) };
  });
}

/** Whether middleware at `outer` runs for every request to `inner`. */
export function covers(outer: readonly Segment[], inner: readonly Segment[]): boolean {
  const isOpen = outer.at(-1)?.text === "*";
  const fixed = isOpen ? outer.slice(0, -1) : outer;
  const matches = ({ name, text, pattern }: Segment, index: number): boolean => {
    const other = inner[index];
    if (!other || !name) return text === other?.text;
    return !pattern || Boolean(other.name) || new RegExp(`^(?:${pattern})$`).test(other.text);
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

function templateName({ name }: Segment, index: number): string | undefined {
  return name === "*" ? `wildcard${index}` : name;
}

export function templateOf(segments: readonly Segment[]): string {
  return `/${segments.map((segment, index) => (segment.name ? `{${templateName(segment, index)}}${segment.suffix ?? ""}` : segment.text)).join("/")}`;
}

/** OpenAPI holds paths that differ only in their parameters' names to be one, so the first names stand for all. */
export function withKnownNames(segments: readonly Segment[], known: Map<string, readonly Segment[]>): Segment[] {
  const outline = templateOf(segments).replace(/\{.*?\}/g, "{}");
  if (!known.has(outline)) known.set(outline, segments);
  return segments.map((segment, index) => ({ ...segment, name: known.get(outline)?.[index]?.name }));
}

/** Gives an operation exactly the path parameters of its path. `aliases` are middleware's names for the same segments. */
export function fitToPath(
  operation: Operation,
  segments: readonly Segment[],
  aliases: readonly (readonly Segment[])[],
): Operation {
  const inPath = segments.flatMap((segment, index) => {
    const name = templateName(segment, index);
    if (!name) return [];
    const names = aliases.map((alias) => alias[index]?.name);
    const bound = operation.parameters.find((parameter) => parameter.in === "path" && names.includes(parameter.name));
    const schema = bound?.schema ?? { type: "string" };
    const pattern = segment.pattern && schema.type === "string" && { pattern: `^(?:${segment.pattern})$` };
    return { ...bound, name, in: "path", required: true, schema: { ...pattern, ...schema } };
  });
  return {
    ...operation,
    parameters: [...inPath, ...operation.parameters.filter((parameter) => parameter.in !== "path")],
  };
}
