import { valueScope } from "../../../base/scope.ts";
import type { Program } from "../../../binder/config.ts";
import type { LoadedBody, RequestScope } from "../../../model/entry.ts";
import type { Type } from "../../../model/field.ts";
import { isBlank } from "../../../wire/input/containers.ts";
import { throwCannotSend, withFieldName } from "../shared/cannot-send.ts";
import { setContentType, setCookies, setHeaders } from "../shared/headers.ts";
import { emptyParts, valueAtKeys } from "../shared/parts.ts";
import { paramsAsRouted } from "../shared/path.ts";
import { placeUnreadParam } from "../shared/places.ts";
import { queryPairs } from "../shared/query.ts";
import { describeRawFile, rawInit } from "../shared/raw-body.ts";
import { encodeBody } from "./body.ts";
import type { Draft, GivenField } from "./draft.ts";
import { PLACES } from "./places.ts";
import { readBack } from "./read-back.ts";
import { answersProbe, sentFieldsOf, unreadParamsOf } from "./sent-fields.ts";
import { parseUrlTemplate, type UrlTemplate, urlOf } from "./url.ts";

/** Where a request goes. */
export interface Target {
  /** An absolute URL, whose path may hold `:params` and a last `*`. */
  url: string | URL;
  /** By default the plan's, or else POST if the descriptor reads a body, and otherwise GET. */
  method?: string;
  /** Sent beside those of the descriptor. */
  headers?: HeadersInit;
}

/** A derived field that stands in several places may be given its values in any of them. */
function withoutRepeats(all: readonly GivenField[]): GivenField[] {
  const seen = new Set(all.flatMap(({ entry, value }) => (value === undefined ? [] : entry)));
  return all.filter(
    ({ entry, value }) => value !== undefined || (!seen.has(entry) && seen.add(entry)),
  );
}

/** `query[?a]` is answered by the field that reads `a`, where there is one. */
function needsWriting({ use, value }: GivenField, all: readonly GivenField[]): boolean {
  if (!use.probe) return true;
  const readsSame = (other: GivenField): boolean =>
    !isBlank(other.value) && answersProbe(use, other);
  if (!all.some(readsSame)) return value !== false;
  return value === false && throwCannotSend(`another field gives ${use.name} a value`);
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
    withFieldName(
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
    withFieldName(written.label, () => readBack(written, scope, config.tables));
}

/** The arguments of `fetch` or `new Request` for these values. */
export function buildRequest(
  program: Program,
  values: unknown,
  target: Target,
): [URL, RequestInit] {
  const template = parseUrlTemplate(String(target.url), program.group);
  const targetHeaders = new Headers(target.headers);
  const sent = sentFieldsOf(program.group, template, target.method ?? program.method);
  const all = withoutRepeats(
    sent.map((field) => ({
      ...field,
      label: field.keys.join("."),
      value: valueAtKeys(values, field.keys),
    })),
  );
  const draft = draftOf(all, languageOf(all, targetHeaders, program), program);
  for (const name of unreadParamsOf(program.group, template)) {
    const value = valueAtKeys(values, [name]);
    if (value !== undefined && !draft.params.has(name))
      withFieldName(name, () => placeUnreadParam(value, name, draft));
  }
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
