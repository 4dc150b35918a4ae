/**
 * Builds the request that a descriptor binds.
 *
 * @module
 */

import { own } from "../../base/objects.ts";
import { valueScope } from "../../base/scope.ts";
import type { Program } from "../../binder/config.ts";
import { defaultConfig } from "../../binder/config.ts";
import { programOf } from "../../binder/program.ts";
import type { Bindable, Checked } from "../../descriptor/types/descriptor.ts";
import { isBlank } from "../../input/containers.ts";
import type { FieldEntry, Group } from "../../model/entry.ts";
import { encodeBody, formatFor, labelling, MEDIA_TYPES } from "./body.ts";
import { cannotCarry } from "./cannot-carry.ts";
import { checkValue } from "./check-value.ts";
import { type Draft, WRITERS } from "./draft.ts";
import type { Input } from "./input.ts";
import { hasParameter, urlOf } from "./url.ts";

/** Where a request goes. */
export interface Target {
  /** An absolute URL, whose path may hold `:params`. */
  url: string | URL;
  /** By default POST if the descriptor reads a body, and otherwise GET. */
  method?: string;
  /** Sent beside those of the descriptor. */
  headers?: HeadersInit;
}

function labelled({ entries }: Group, values: unknown, prefix = ""): [string, FieldEntry, unknown][] {
  return entries.flatMap((entry): [string, FieldEntry, unknown][] => {
    const value = (values as Record<string, unknown> | undefined)?.[entry.key];
    if (entry.form === "custom") return [];
    return entry.form === "field"
      ? [[prefix + entry.key, entry, value]]
      : labelled(entry, value, `${prefix}${entry.key}.`);
  });
}

function writeFields(program: Program, values: unknown, url: string, draft: Draft): void {
  const all = labelled(program.group, values);
  for (const [label, { field, sources }, value] of all) {
    const uses = sources.filter(({ word }) => own(WRITERS, word));
    const use = uses.find(({ word, name }) => word !== "param" || !name || hasParameter(url, name)) ?? uses[0];
    if (!use) continue;
    // `query[?a]` is answered by the field that reads `a`, where there is one.
    const readsSame = ([, other, given]: [string, FieldEntry, unknown]): boolean =>
      !isBlank(given) &&
      other.sources.some(({ word, name, probe }) => !probe && word === use.word && name === use.name);
    labelling(label, () => {
      const isAnswered = use.probe && all.some(readsSame);
      if (isAnswered && value === false) cannotCarry(`another field gives ${use.name} a value`);
      if (isAnswered || (use.probe && !value)) return;
      checkValue(value, field, draft.scope);
      WRITERS[use.word]?.({ label, value, field, use, sources }, draft);
    });
  }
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
  const scope = { ...valueScope(program.settings), request: new Request("http://localhost", { headers }) };
  const draft: Draft = {
    scope,
    query: new Map(),
    cookies: new Map(),
    params: new Map(),
    headers: new Map(),
    body: [],
    basic: {},
  };
  const url = String(target.url);
  writeFields(program, values, url, draft);

  for (const [name, [text = ""]] of draft.headers) headers.set(name, text);
  const cookies = [...draft.cookies].flatMap(([name, texts]) =>
    texts.map((text) => `${name}=${encodeURIComponent(text)}`),
  );
  if (cookies.length) headers.set("cookie", [headers.get("cookie") ?? [], cookies].flat().join("; "));

  const hasFields = draft.body.length > 0;
  const [body, contentType] =
    draft.raw === undefined
      ? (hasFields && encodeBody(draft.body, program, scope)) || []
      : [draft.raw, hasFields && MEDIA_TYPES[formatFor(draft.body, program)]];
  // A given type stands for a raw body, and where it only refines ours, as `application/merge-patch+json` does.
  const givenType = headers.get("content-type");
  const isRefined = contentType === MEDIA_TYPES.json && /^application\/(?:[^;]+\+)?json\b/i.test(givenType ?? "");
  if (contentType && !(givenType && (draft.raw !== undefined || isRefined))) {
    if (draft.headers.has("content-type") && givenType !== contentType) {
      labelling("Content-Type", () => cannotCarry("a field gives it another value than the body needs"));
    }
    headers.set("content-type", contentType);
  }
  const method = target.method ?? (hasFields || body !== undefined ? "POST" : "GET");
  return new Request(urlOf(url, draft), { method, headers, body: body ?? null });
}
