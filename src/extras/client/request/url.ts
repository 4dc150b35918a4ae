import type { Group } from "../../../model/entry.ts";
import { paramNamesOf } from "../../../route/path/check-params.ts";
import { decodeUnreserved, pathMatcher } from "../../../route/path/match.ts";
import { type PathParam, paramsIn, parsePath } from "../../../route/path/parse.ts";
import { fillVariant, type PathVariant, variantsOf } from "../../../route/path/variants.ts";
import { splitPath } from "../../../wire/key-syntax.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { Draft } from "./draft.ts";

/** A URL whose path has parameters to fill. */
export interface UrlTemplate {
  readonly origin: string;
  readonly params: readonly PathParam[];
  readonly variants: readonly PathVariant[];
  /** The query and the fragment. */
  readonly search: string;
  /** Whether a field reads `param[*]`. */
  readonly readsStar: boolean;
}

function parse(url: string, group: Group): UrlTemplate {
  const origin = /^[\w+.-]+:\/\/[^/?#{]*/.exec(url)?.[0] ?? "";
  // A `URL` has escaped the braces of `{id}`.
  const path = url
    .slice(origin.length)
    .replace(/%7B([\w-]+)%7D|[?#].*/gs, (found, name) => (name ? `{${name}}` : found));
  const read = paramNamesOf(group);
  const parts = parsePath(path, read);
  const [, end = "", search = ""] = /([^?#]*)(.*)/s.exec(parts.pop() as string) ?? [];
  return {
    origin,
    params: paramsIn(parts),
    variants: variantsOf([...parts, end]),
    search,
    readsStar: read.has("*"),
  };
}

/** A client sends each plan to one URL, so the latest is all that is worth keeping. */
const latestTemplates = new WeakMap<Group, { url: string; template: UrlTemplate }>();

export function parseUrlTemplate(url: string, group: Group): UrlTemplate {
  const latest = latestTemplates.get(group);
  if (latest?.url === url) return latest.template;
  const template = parse(url, group);
  latestTemplates.set(group, { url, template });
  return template;
}

/** Whether the URL has a place for a path parameter. */
export function hasParameter({ params }: UrlTemplate, name: string): boolean {
  return params.some(({ names }) => names.includes(name));
}

/** The parameters as the host will give them: Express gives `*name` as a list of segments. */
export function paramsOf(template: UrlTemplate, draft: Draft): Record<string, string | string[]> {
  const pairs = [...draft.params].map(([name, { texts, joined }]) => {
    if (!template.params.some(({ kind, names }) => kind === "segments" && names[0] === name))
      return [name, joined];
    return [name, texts.length > 1 ? texts : joined.split("/")];
  });
  return Object.fromEntries(pairs);
}

function encodeSegments(value: string | string[]): string {
  const segments = typeof value === "string" ? value.split("/") : value;
  if (segments.some((segment) => /^\.\.?$/.test(segment)) || (value && !segments.at(-1))) {
    cannotCarry('a path cannot hold "." or "..", or end in "/"');
  }
  return segments.map(encodeURIComponent).join("/");
}

/** Routers test a pattern before they decode `@` or `/`, so those stay where it asks for them. */
function encodeForPattern(value: string, pattern: string): string {
  const fits = (text: string): boolean =>
    new RegExp(`^(?:${pattern})$`).test(decodeUnreserved(text));
  const escaped = encodeURIComponent(value);
  if (fits(escaped)) return escaped;
  const plain = encodeURI(value).replace(/[?#]/g, encodeURIComponent);
  return fits(plain) && !/(?:^|\/)\.\.?(?:$|\/)/.test(plain) ? plain : escaped;
}

function encodeParam({ kind, pattern }: PathParam, value: string | string[]): string {
  if (pattern) return encodeForPattern(value as string, pattern);
  return kind === "text" || kind === "glob"
    ? encodeURIComponent(value as string)
    : encodeSegments(value);
}

/** Runs `work`, and puts the name of the parameter's field before what it throws. */
function forParam<Result>(name: string, { written }: Draft, work: () => Result): Result {
  const field = written.find(({ use }) => use.word === "param" && use.name === name);
  return labelling(field?.label ?? name, work);
}

/** The escaped text of each parameter that has a value. */
function paramTexts(template: UrlTemplate, draft: Draft): Map<PathParam, string> {
  const texts = new Map<PathParam, string>();
  for (const [name, value] of Object.entries(paramsOf(template, draft))) {
    const params = template.params.filter(({ names }) => names.includes(name));
    if (!params.length) throw new TypeError(`the URL has no :${name} for that path parameter`);
    for (const param of params) {
      forParam(name, draft, () => {
        const text = encodeParam(param, value);
        if ((texts.get(param) ?? text) !== text)
          cannotCarry("another field gives the wildcard another value");
        texts.set(param, text);
      });
    }
  }
  return texts;
}

/** The longest form of the path whose parameters all have values. */
function chooseVariant({ variants }: UrlTemplate, texts: Map<PathParam, string>): PathVariant {
  const lacksValue = (param: PathParam): boolean =>
    !texts.has(param) && (param.kind === "text" || param.kind === "segments");
  const fitting = variants.filter(({ params }) =>
    [...texts.keys()].every((param) => params.includes(param)),
  );
  const complete = fitting.find(({ params }) => !params.some(lacksValue));
  if (complete) return complete;
  throw new TypeError(
    `the URL's :${fitting.at(-1)?.params.find(lacksValue)?.names[0]} has no value`,
  );
}

/** Whether a path has an optional part, or parameters that are not each within a segment of their own. */
function isAmbiguous({ params, variants }: UrlTemplate): boolean {
  const between = variants[0]?.literals.slice(1, -1) ?? [];
  const maySpan = params.some(({ kind, pattern }) => kind !== "text" || pattern);
  return variants.length > 1 || between.some((literal) => maySpan || !literal.includes("/"));
}

/** In `/:x?/:y?` with no `x`, or `/:from-:to` with a dash in `to`, a value would change places. */
function checkPlaces(
  path: string,
  template: UrlTemplate,
  texts: Map<PathParam, string>,
  draft: Draft,
): void {
  // A path that does not match at all is the server's to refuse.
  const match = pathMatcher(template.variants)(path);
  if (!match) return;
  const found = new Map(match);
  const moved = [...texts].findLast(
    ([param, text]) => decodeURIComponent(found.get(param) ?? "") !== decodeURIComponent(text),
  );
  if (!moved) return;
  const name = moved[0].names.find((known) => draft.params.has(known)) as string;
  forParam(name, draft, () => cannotCarry(`a router would not read it back from the path ${path}`));
}

function fillPath(template: UrlTemplate, draft: Draft): string {
  const texts = paramTexts(template, draft);
  const variant = chooseVariant(template, texts);
  // With no value, a wildcard at the end is empty. But `/logs-*` may be a URL as it stands, and a
  // `*` that stays also matches itself.
  const isEmpty = (param: PathParam, index: number): boolean =>
    param.kind === "rest" &&
    (template.readsStar || /(?:^|\/)$/.test(variant.literals[index] as string));
  const path = fillVariant(
    variant,
    (param, index) => texts.get(param) ?? (isEmpty(param, index) ? "" : "*"),
  );
  if (isAmbiguous(template)) checkPlaces(path, template, texts, draft);
  return path;
}

export function queryOf({ query }: Draft): URLSearchParams {
  return new URLSearchParams(
    [...query].flatMap(([key, texts]) => texts.map((text) => [key, text])),
  );
}

/** A field's value replaces whatever the template's query has under that name. */
export function urlOf(template: UrlTemplate, draft: Draft): URL {
  const filled = template.origin + fillPath(template, draft) + template.search;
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
