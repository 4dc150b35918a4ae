import { Refusal } from "../../../base/refusal.ts";
import type { Program } from "../../../binder/config.ts";
import type { FieldEntry, LoadedBody, SourceUse } from "../../../model/entry.ts";
import type { Scope } from "../../../model/scope.ts";
import { takesEveryFile } from "../../../model/walk.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { TEXT_INPUT } from "../../../wire/input/text.ts";
import { parseInnerJson } from "../../../wire/json.ts";
import { KeyTree } from "../../../wire/key-tree.ts";
import { parseUrlEncoded } from "../../../wire/urlencoded.ts";
import {
  type BodyContent,
  JSON_TYPE,
  jsonContent,
  URLENCODED_TYPE,
  urlencodedContent,
} from "../shared/bodies.ts";
import { throwCannotSend, withFieldName } from "../shared/cannot-send.ts";
import { formPairs, withEveryFile } from "../shared/form-pairs.ts";
import { asFile, multipartContent } from "../shared/multipart.ts";
import { hasFile, type PlacedValue } from "../shared/wire-value.ts";
import type { Draft } from "./draft.ts";
import { toWireNode } from "./value-tree.ts";

/** In the order in which they are tried. */
export const MEDIA_TYPES: Readonly<Record<SentFormat, string>> = {
  json: JSON_TYPE,
  urlencoded: URLENCODED_TYPE,
  multipart: "multipart/form-data",
};

export type SentFormat = "json" | "urlencoded" | "multipart";

export interface EncodedBody extends BodyContent {
  /** The body as the binder will load it. Unset where that would need waiting, as for a stream. */
  readonly loaded?: LoadedBody | undefined;
}

type BodyField = PlacedValue & { readonly entry: FieldEntry };

/** A field with the source that reads it from the chosen format. */
type SourcedField = PlacedValue & SourceUse;

export function sourceFor({ sources }: FieldEntry, format: SentFormat): SourceUse | undefined {
  return sources.find(({ row }) => row.formats?.includes(format));
}

/** The first of JSON, urlencoded and multipart that carries every value. */
function formatFor(
  fields: readonly BodyField[],
  { inBody }: Draft,
  { config }: Program,
): SentFormat {
  const carries = (format: SentFormat): boolean =>
    Boolean(config.decoders[MEDIA_TYPES[format]]) &&
    fields.every(
      ({ entry, node }) => sourceFor(entry, format) && (format === "multipart" || !hasFile(node)),
    ) &&
    inBody.some((entry) => sourceFor(entry, format));
  const format = (["json", "urlencoded", "multipart"] as const).find(carries);
  return (
    format ??
    withFieldName("the body", () => throwCannotSend("no one media type carries all of its fields"))
  );
}

function loadedAs(format: SentFormat, value: unknown, jsonText?: string): LoadedBody {
  return {
    format,
    input: format === "json" ? JSON_INPUT : TEXT_INPUT,
    value,
    jsonText,
  } as LoadedBody;
}

function jsonBody(fields: readonly SourcedField[]): EncodedBody {
  const body = jsonContent(fields);
  const text = body.content as string | undefined;
  return text === undefined ? body : { ...body, loaded: loadedAs("json", JSON.parse(text), text) };
}

function formBody(fields: readonly SourcedField[], format: SentFormat): EncodedBody {
  const named = formPairs(fields.filter((field) => !takesEveryFile(field)));
  const pairs = fields.filter(takesEveryFile).reduce(withEveryFile, named);
  const tree = new KeyTree();
  for (const [, [key, value]] of pairs)
    tree.add(key, typeof value === "string" ? value : asFile(value));
  const body = format === "urlencoded" ? urlencodedContent(pairs) : multipartContent(pairs);
  return { ...body, loaded: loadedAs(format, tree) };
}

/** Parses a raw body, so that the other fields can be checked against what it holds. */
function loadRaw(content: BodyInit, format: SentFormat, scope: Scope): LoadedBody | undefined {
  const text = content instanceof Uint8Array ? new TextDecoder().decode(content) : content;
  if (typeof text !== "string" || format === "multipart") return undefined;
  const value =
    format === "json"
      ? parseInnerJson(text, scope)
      : parseUrlEncoded(text, Number.POSITIVE_INFINITY);
  return value instanceof Refusal
    ? undefined
    : loadedAs(format, value, format === "json" ? text : undefined);
}

export function encodeBody(draft: Draft, program: Program, givenType: string | null): EncodedBody {
  const { raw, inBody, scope, written } = draft;
  if (!inBody.length) return { content: raw?.content };
  const fields = written
    .filter(({ use }) => use.row.body)
    .map(({ label, entry, node }) => ({
      label,
      entry,
      node: withFieldName(label, () => toWireNode(node, scope)),
    }));
  const format = formatFor(fields, draft, program);
  if (raw) {
    const isOfFormat = !givenType || givenType.startsWith(MEDIA_TYPES[format]);
    const loaded = isOfFormat ? loadRaw(raw.content, format, scope) : undefined;
    return { content: raw.content, contentType: MEDIA_TYPES[format], loaded };
  }
  const sourced = fields.map(({ label, entry, node }) => ({
    ...(sourceFor(entry, format) as SourceUse),
    label,
    node,
  }));
  return format === "json" ? jsonBody(sourced) : formBody(sourced, format);
}
