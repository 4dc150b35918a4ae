/**
 * Builds the request that a descriptor binds.
 *
 * @module
 */
import { defaultConfig } from "../config.ts";
import type { Entry, Field, Program } from "../descriptor/model.ts";
import { programOf } from "../descriptor/program.ts";
import { Run } from "../engine/run.ts";
import { own } from "../objects.ts";
import type { Bindable, Checked } from "../types/descriptor.ts";
import { encodeBody, formatFor, labelling, MEDIA_TYPES } from "./body.ts";
import { type Draft, WRITERS } from "./draft.ts";
import type { Input } from "./input.ts";

/** Where a request goes. */
export interface Target {
  /** An absolute URL, whose path may hold `:params`. */
  url: string | URL;
  /** By default POST if the descriptor reads a body, and otherwise GET. */
  method?: string;
  /** Sent beside those of the descriptor. */
  headers?: HeadersInit;
}

function labelled(entries: readonly Entry[], values: unknown, prefix = ""): [string, Field, unknown][] {
  return entries.flatMap(({ key, field, group }): [string, Field, unknown][] => {
    const value = (values as Record<string, unknown> | undefined)?.[key];
    return field ? [[prefix + key, field, value]] : labelled(group ?? [], value, `${prefix}${key}.`);
  });
}

function writeFields(program: Program, values: unknown, draft: Draft): void {
  const all = labelled(program.entries, values);
  for (const [label, field, value] of all) {
    const use = field.tag.sources.find(({ word }) => own(WRITERS, word));
    if (!use) continue;
    // `query[?a]` is answered by the field that reads `a`, where there is one.
    const readsSame = ([, other, given]: [string, Field, unknown]): boolean =>
      given !== undefined &&
      other.tag.sources.some(({ word, name, probe }) => !probe && word === use.word && name === use.name);
    if (use.probe && (!value || all.some(readsSame))) continue;
    labelling(label, () => WRITERS[use.word]?.({ label, value, field, use }, draft));
  }
}

function urlOf(target: Target, { params, query }: Draft): URL {
  const unused = new Set(params.keys());
  const filled = String(target.url).replace(/\/:(\w+)(\?(?=$|[/?]))?/g, (_, name: string, isOptional?: string) => {
    const [text] = params.get(name) ?? [];
    unused.delete(name);
    if (text === undefined && !isOptional) throw new TypeError(`the URL's :${name} has no value`);
    return text === undefined ? "" : `/${encodeURIComponent(text)}`;
  });
  if (unused.size) throw new TypeError(`the URL has no :${[...unused][0]} for that path parameter`);
  const url = new URL(filled);
  for (const [key, texts] of query) {
    url.searchParams.delete(key);
    for (const text of texts) url.searchParams.append(key, text);
  }
  return url;
}

/**
 * The inverse of `bind`: a `Request` that binds to these values. It throws a `TypeError` that names the field where a
 * value's place cannot carry it.
 *
 * @example
 * await fetch(toRequest({ id: "param[id] int" }, { id: 7 }, { url: "https://example.com/cars/:id" }));
 */
export function toRequest<const D extends Bindable>(
  descriptor: Checked<D>,
  values: NoInfer<Input<D>>,
  target: Target,
): Request {
  const program = programOf(descriptor as object, defaultConfig());
  const headers = new Headers(target.headers);
  // A field with `locale[auto]` is printed in the language that the request asks for.
  const run = new Run(program.settings, program.config, new Request("http://localhost", { headers }));
  const draft: Draft = {
    run,
    query: new Map(),
    cookies: new Map(),
    params: new Map(),
    headers: new Map(),
    body: [],
    basic: {},
  };
  writeFields(program, values, draft);

  for (const [name, [text = ""]] of draft.headers) headers.set(name, text);
  const cookies = [...draft.cookies].flatMap(([name, texts]) =>
    texts.map((text) => `${name}=${encodeURIComponent(text)}`),
  );
  if (cookies.length) headers.set("cookie", [headers.get("cookie") ?? [], cookies].flat().join("; "));

  const hasFields = draft.body.length > 0;
  const [body, contentType] =
    draft.raw === undefined
      ? (hasFields && encodeBody(draft.body, program, run)) || []
      : [draft.raw, hasFields && MEDIA_TYPES[formatFor(draft.body, program)]];
  if (contentType && !(draft.raw && headers.has("content-type"))) headers.set("content-type", contentType);
  const method = target.method ?? (hasFields || body !== undefined ? "POST" : "GET");
  return new Request(urlOf(target, draft), { method, headers, body: body ?? null });
}
