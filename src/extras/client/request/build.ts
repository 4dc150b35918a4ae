import { isObject, own } from "../../../base/objects.ts";
import { valueScope } from "../../../base/scope.ts";
import type { Program } from "../../../binder/config.ts";
import type { Group, LoadedBody, RequestScope } from "../../../model/entry.ts";
import type { Type } from "../../../model/field.ts";
import { paramNamesOf } from "../../../route/path/check-params.ts";
import { isBlank } from "../../../wire/input/containers.ts";
import { cannotCarry, labelling } from "../shared/cannot-carry.ts";
import { setContentType, setCookies, setHeaders } from "../shared/headers.ts";
import { emptyParts } from "../shared/parts.ts";
import { paramsAsRouted } from "../shared/path.ts";
import { placeInPath } from "../shared/places.ts";
import { queryPairs } from "../shared/query.ts";
import { describeRawFile, rawInit } from "../shared/raw-body.ts";
import { encodeBody } from "./body.ts";
import type { Draft, GivenField } from "./draft.ts";
import { PLACES } from "./places.ts";
import { readBack } from "./read-back.ts";
import { hasParameter, parseUrlTemplate, type UrlTemplate, urlOf } from "./url.ts";

/** Where a request goes. */
export interface Target {
  /** An absolute URL, whose path may hold `:params` and a last `*`. */
  url: string | URL;
  /** By default the plan's, or else POST if the descriptor reads a body, and otherwise GET. */
  method?: string;
  /** Sent beside those of the descriptor. */
  headers?: HeadersInit;
}

/**
 * The fields that can be sent, each with the first of its sources that the request has a place for.
 */
function givenIn({ entries }: Group, values: unknown, url: UrlTemplate, prefix = ""): GivenField[] {
  return entries.flatMap((entry): GivenField[] => {
    const value = (values as Record<string, unknown> | undefined)?.[entry.key];
    const label = prefix + entry.key;
    if (entry.form === "derived") return givenIn(entry.derivation.group, value, url, `${label}.`);
    if (entry.form !== "field")
      return entry.form === "group" ? givenIn(entry, value, url, `${label}.`) : [];
    const uses = entry.sources.filter(({ word }) => own(PLACES, word));
    const use =
      uses.find(({ word, name }) => word !== "param" || !name || hasParameter(url, name)) ??
      uses[0];
    return use ? [{ label, entry, value, use }] : [];
  });
}

/** A derived field that stands in several places may be given its values in any of them. */
function withoutRepeats(all: readonly GivenField[]): GivenField[] {
  const seen = new Set(all.flatMap(({ entry, value }) => (value === undefined ? [] : entry)));
  return all.filter(
    ({ entry, value }) => value !== undefined || (!seen.has(entry) && seen.add(entry)),
  );
}

/** A parameter that no field reads is given under its own name, unless a field has that key. */
function addUnreadParams(url: UrlTemplate, group: Group, values: unknown, draft: Draft): void {
  for (const name of url.params.flatMap(({ names }) => names[0] ?? [])) {
    const value = isObject(values) && !draft.params.has(name) ? own(values, name) : undefined;
    if (value === undefined || group.entries.some(({ key }) => key === name)) continue;
    if (paramNamesOf(group).has(name)) continue;
    labelling(name, () => {
      if (!/^(?:string|number|bigint)$/.test(typeof value)) cannotCarry("it must be text");
      placeInPath({ label: name, name, node: { json: `${value}`, text: `${value}` } }, draft);
    });
  }
}

/** `query[?a]` is answered by the field that reads `a`, where there is one. */
function needsWriting({ use, value }: GivenField, all: readonly GivenField[]): boolean {
  if (!use.probe) return true;
  const readsSame = (other: GivenField): boolean =>
    !isBlank(other.value) &&
    other.entry.sources.some(
      ({ word, name, probe }) => !probe && word === use.word && name === use.name,
    );
  if (!all.some(readsSame)) return value !== false;
  return value === false && cannotCarry(`another field gives ${use.name} a value`);
}

function draftOf(
  all: readonly GivenField[],
  language: string | null | undefined,
  { settings }: Program,
): Draft {
  const headers = new Headers(language ? { "accept-language": language } : {});
  const scope = { ...valueScope(settings), request: { headers } as Request };
  const draft: Draft = { ...emptyParts(), scope, written: [], inBody: [] };
  for (const given of all) {
    labelling(
      given.label,
      () => needsWriting(given, all) && PLACES[given.use.word]?.(given, draft),
    );
  }
  return draft;
}

/**
 * A field with `locale[auto]` is written in the language that the request asks for, which another
 * field may say.
 */
function languageOf(all: readonly GivenField[], target: Headers, program: Program): string | null {
  const inTarget = target.get("accept-language");
  const maySay = all.filter(
    ({ use }) => use.word === "header" && /^(?:accept-language)?$/i.test(use.name ?? ""),
  );
  return draftOf(maySay, inTarget, program).headers.get("accept-language")?.[0] ?? inTarget;
}

function headersOf(draft: Draft, target?: Headers): Headers {
  const headers = new Headers(target);
  setHeaders(headers, draft);
  setCookies(headers, draft);
  return headers;
}

function takesAnyKey(type: Type): boolean {
  return type.form !== "shape" || type.undeclared !== "dropped";
}

function readAllBack(
  draft: Draft,
  url: UrlTemplate,
  body: LoadedBody | undefined,
  { config }: Program,
): void {
  // The target's language counts, but it is no key of a field that takes all the headers.
  const takesAll = draft.written.some(
    ({ use }) => use.word === "header" && !use.name && takesAnyKey(use.field.type),
  );
  const headers = headersOf(draft, takesAll ? undefined : draft.scope.request?.headers);
  const request = { url: `?${new URLSearchParams(queryPairs(draft))}`, headers } as Request;
  const params = paramsAsRouted(url, draft);
  const scope: RequestScope = {
    ...draft.scope,
    request,
    params,
    body,
    query: undefined,
    decodedBy: undefined,
  };
  for (const written of draft.written)
    labelling(written.label, () => readBack(written, scope, config.tables));
}

/** The arguments of `fetch` or `new Request` for these values. */
export function buildRequest(
  program: Program,
  values: unknown,
  target: Target,
): [URL, RequestInit] {
  const template = parseUrlTemplate(String(target.url), program.group);
  const targetHeaders = new Headers(target.headers);
  const all = withoutRepeats(givenIn(program.group, values, template));
  const draft = draftOf(all, languageOf(all, targetHeaders, program), program);
  addUnreadParams(template, program.group, values, draft);
  const headers = headersOf(draft, targetHeaders);
  const body = encodeBody(draft, program, headers.get("content-type"));
  setContentType(headers, body, draft);
  describeRawFile(headers, draft);
  const url = urlOf(template, draft);
  readAllBack(draft, template, body.loaded, program);

  const hasBody = draft.inBody.length > 0 || draft.raw !== undefined;
  const method = target.method ?? program.method ?? (hasBody ? "POST" : "GET");
  return [url, { method, headers, body: body.content ?? null, ...rawInit(body.content) }];
}
