// Fills a path in any router's syntax, so that a router reads the same values back.

import { decodeUnreserved, pathMatcher } from "../../../route/path/match.ts";
import { type PathParam, type PathPart, paramsIn } from "../../../route/path/parse.ts";
import { fillVariant, type PathVariant, variantsOf } from "../../../route/path/variants.ts";
import { throwCannotSend, withFieldName } from "./cannot-send.ts";
import type { RequestParts } from "./parts.ts";

/** A path with parameters to fill. */
export interface PathTemplate {
  readonly params: readonly PathParam[];
  readonly variants: readonly PathVariant[];
  /** Whether a field reads `param[*]`. */
  readonly readsStar: boolean;
}

export function pathTemplate(path: readonly PathPart[], readsStar: boolean): PathTemplate {
  return { params: paramsIn(path), variants: variantsOf(path), readsStar };
}

/** The parameters as the host will give them: Express gives `*name` as a list of segments. */
export function paramsAsRouted(
  template: PathTemplate,
  parts: RequestParts,
): Record<string, string | string[]> {
  const pairs = [...parts.params].map(([name, { texts, joined }]) => {
    if (!template.params.some(({ kind, names }) => kind === "segments" && names[0] === name))
      return [name, joined];
    return [name, texts.length > 1 ? texts : joined.split("/")];
  });
  return Object.fromEntries(pairs);
}

function encodeSegments(value: string | string[]): string {
  const segments = typeof value === "string" ? value.split("/") : value;
  if (segments.some((segment) => /^\.\.?$/.test(segment)) || (value && !segments.at(-1))) {
    throwCannotSend('a path cannot hold "." or "..", or end in "/"');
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
function forParam<Result>(name: string, { params }: RequestParts, work: () => Result): Result {
  return withFieldName(params.get(name)?.label ?? name, work);
}

/** The escaped text of each parameter that has a value. */
function paramTexts(template: PathTemplate, parts: RequestParts): Map<PathParam, string> {
  const texts = new Map<PathParam, string>();
  for (const [name, value] of Object.entries(paramsAsRouted(template, parts))) {
    const params = template.params.filter(({ names }) => names.includes(name));
    if (!params.length) throw new TypeError(`the URL has no :${name} for that path parameter`);
    for (const param of params) {
      forParam(name, parts, () => {
        const text = encodeParam(param, value);
        if ((texts.get(param) ?? text) !== text)
          throwCannotSend("another field gives the wildcard another value");
        texts.set(param, text);
      });
    }
  }
  return texts;
}

/** The longest form of the path whose parameters all have values. */
function chooseVariant({ variants }: PathTemplate, texts: Map<PathParam, string>): PathVariant {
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
function isAmbiguous({ params, variants }: PathTemplate): boolean {
  const between = variants[0]?.literals.slice(1, -1) ?? [];
  const maySpan = params.some(({ kind, pattern }) => kind !== "text" || pattern);
  return variants.length > 1 || between.some((literal) => maySpan || !literal.includes("/"));
}

/** In `/:x?/:y?` with no `x`, or `/:from-:to` with a dash in `to`, a value would change places. */
function checkPlaces(
  path: string,
  template: PathTemplate,
  texts: Map<PathParam, string>,
  parts: RequestParts,
): void {
  // A path that does not match at all is the server's to refuse.
  const match = pathMatcher(template.variants)(path);
  if (!match) return;
  const found = new Map(match);
  const moved = [...texts].findLast(
    ([param, text]) => decodeURIComponent(found.get(param) ?? "") !== decodeURIComponent(text),
  );
  if (!moved) return;
  const name = moved[0].names.find((known) => parts.params.has(known)) as string;
  forParam(name, parts, () =>
    throwCannotSend(`a router would not read it back from the path ${path}`),
  );
}

export function fillPath(template: PathTemplate, parts: RequestParts): string {
  const texts = paramTexts(template, parts);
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
  if (isAmbiguous(template)) checkPlaces(path, template, texts, parts);
  return path;
}
