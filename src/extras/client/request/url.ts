import { splitPath } from "../../../wire/key-syntax.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { Draft } from "./draft.ts";

/** `:id`, `:id?` and `:id{[0-9]+}` as routers write them. */
const ROUTED = /\/:(?<routed>[\w-]+)(?:\{.*?\}(?=$|[/?#]))?(?<optional>\?(?=$|[/?]))?/;
/** `{id}` as OpenAPI writes it. A `URL` has escaped its braces. */
const BRACED = /(?:\{|%7B)(?<braced>[\w-]+)(?:\}|%7D)/;
/** A last `*`, or `*name` as Express writes it. */
const WILDCARD = /\/\*(?<rest>\w*)(?=\/?(?:$|[?#]))/;
const PARAMETER = new RegExp(`${ROUTED.source}|${BRACED.source}|${WILDCARD.source}|[?#].*`, "gs");

type Groups = Partial<Record<"routed" | "optional" | "braced" | "rest", string>>;

function nameIn({ routed, braced, rest }: Groups): string | undefined {
  return routed ?? braced ?? (rest === "" ? "*" : rest);
}

/** Whether the URL has a place for a path parameter. */
export function hasParameter(template: string, name: string): boolean {
  return [...template.matchAll(PARAMETER)].some(({ groups }) => nameIn(groups as Groups) === name);
}

/**
 * The parameters as the host will give them: Express gives a list's items as the segments of
 * `*name`.
 */
export function paramsOf(template: string, { params }: Draft): Record<string, string | string[]> {
  const listed = [...template.matchAll(PARAMETER)].map(({ groups }) => groups?.rest);
  const pairs = [...params].map(([name, { texts, joined }]) => {
    if (!listed.includes(name)) return [name, joined];
    return [name, texts.length > 1 ? texts : joined.split("/")];
  });
  return Object.fromEntries(pairs);
}

function wildcardPath(value: string | string[]): string {
  const segments = typeof value === "string" ? value.split("/") : value;
  if (segments.some((segment) => /^\.\.?$/.test(segment)) || (value && !segments.at(-1))) {
    cannotCarry('a path cannot hold "." or "..", or end in "/"');
  }
  return segments.map(encodeURIComponent).join("/");
}

function fillPath(template: string, draft: Draft): string {
  const params = new Map(Object.entries(paramsOf(template, draft)));
  const unplaced = [...params.keys()].find((name) => !hasParameter(template, name));
  if (unplaced) throw new TypeError(`the URL has no :${unplaced} for that path parameter`);
  return template.replace(PARAMETER, (found, ...rest) => {
    const groups = rest.at(-1) as Groups;
    const name = nameIn(groups);
    if (!name) return found;
    const value = params.get(name);
    if (value === undefined) {
      if (groups.optional || name === "*") return "";
      throw new TypeError(`the URL's :${name} has no value`);
    }
    if (groups.rest === undefined)
      return (groups.routed ? "/" : "") + encodeURIComponent(value as string);
    const label = draft.written.find(({ use }) => use.word === "param" && use.name === name)?.label;
    return `/${labelling(label ?? name, () => wildcardPath(value))}`;
  });
}

export function queryOf({ query }: Draft): URLSearchParams {
  return new URLSearchParams(
    [...query].flatMap(([key, texts]) => texts.map((text) => [key, text])),
  );
}

/** What the target has under the name of a field that was given a value gives way to it. */
export function urlOf(template: string, draft: Draft): URL {
  const filled = fillPath(template, draft);
  if (!URL.canParse(filled))
    throw new TypeError("the URL must be absolute, such as http://localhost/cars");
  const url = new URL(filled);
  const paths = draft.written.flatMap(({ use }) =>
    use.word === "query" && use.name ? [use.path] : [],
  );
  for (const key of [...url.searchParams.keys()]) {
    const segments = splitPath(key);
    const isTaken = paths.some((path) =>
      path.every((segment, index) => segment === segments[index]),
    );
    if (isTaken || draft.query.has(key)) url.searchParams.delete(key);
  }
  for (const [key, text] of queryOf(draft)) url.searchParams.append(key, text);
  return url;
}
