import { Refusal } from "../../../base/refusal.ts";
import type { Program } from "../../../binder/config.ts";
import type { FieldEntry, LoadedBody, SourceUse } from "../../../model/entry.ts";
import type { Scope } from "../../../model/scope.ts";
import { JSON_INPUT } from "../../../wire/input/json.ts";
import { TEXT_INPUT } from "../../../wire/input/text.ts";
import { parseJson } from "../../../wire/json.ts";
import { KeyTree } from "../../../wire/key-tree.ts";
import { parseUrlEncoded } from "../../../wire/urlencoded.ts";
import { cannotCarry, labelling } from "./cannot-carry.ts";
import type { Draft, WrittenField } from "./draft.ts";
import { formPairs } from "./form-pairs.ts";
import { joinParts, toPart } from "./multipart.ts";
import type { ValueNode } from "./value-tree.ts";
import { placeJson } from "./value-tree.ts";

export const MEDIA_TYPES = {
  json: "application/json",
  urlencoded: "application/x-www-form-urlencoded",
  multipart: "multipart/form-data",
} as const;

type Format = keyof typeof MEDIA_TYPES;

export interface EncodedBody {
  readonly content?: BodyInit | undefined;
  readonly contentType?: string;
  /** The body as the binder will load it. Unset where that would need waiting, as for a stream. */
  readonly loaded?: LoadedBody | undefined;
}

function hasFile(node: ValueNode): boolean {
  if (node.form === "list") return node.items.some(hasFile);
  if (node.form === "object") return node.entries.some(([, inner]) => hasFile(inner));
  return node.value instanceof Blob;
}

function sourceFor({ sources }: FieldEntry, format: Format): SourceUse | undefined {
  return sources.find(({ row }) => row.formats?.includes(format));
}

/** The first of JSON, urlencoded and multipart that carries every value. */
function formatFor(
  fields: readonly WrittenField[],
  { inBody }: Draft,
  { config }: Program,
): Format {
  const carries = (format: Format): boolean =>
    Boolean(config.decoders[MEDIA_TYPES[format]]) &&
    fields.every(
      ({ entry, node }) => sourceFor(entry, format) && (format === "multipart" || !hasFile(node)),
    ) &&
    inBody.some((entry) => sourceFor(entry, format));
  const format = (["json", "urlencoded", "multipart"] as const).find(carries);
  return (
    format ??
    labelling("the body", () => cannotCarry("no one media type carries all of its fields"))
  );
}

function loadedAs(format: Format, value: unknown, jsonText?: string): LoadedBody {
  return {
    format,
    input: format === "json" ? JSON_INPUT : TEXT_INPUT,
    value,
    jsonText,
  } as LoadedBody;
}

function jsonBody(fields: readonly WrittenField[]): EncodedBody {
  const root: Record<string, unknown> = {};
  for (const { label, use, node } of fields) {
    labelling(label, () => placeJson(root, ["", ...use.path], node));
  }
  if (!fields.length) return {};
  const content = JSON.stringify(root[""]);
  return {
    content,
    contentType: MEDIA_TYPES.json,
    loaded: loadedAs("json", JSON.parse(content), content),
  };
}

function formBody(fields: readonly WrittenField[], format: Format, scope: Scope): EncodedBody {
  const pairs = formPairs(fields, scope);
  const tree = new KeyTree();
  for (const [, [key, value]] of pairs) tree.add(key, value);
  const loaded = loadedAs(format, tree);
  if (format === "urlencoded") {
    const content = String(new URLSearchParams(pairs.map(([, pair]) => pair as string[])));
    return { content, contentType: MEDIA_TYPES.urlencoded, loaded };
  }
  const [content, contentType] = joinParts(
    pairs.map(([label, pair]) => labelling(label, () => toPart(pair))),
  );
  return { content, contentType, loaded };
}

/** Parses a raw body, so that the other fields can be checked against what it holds. */
function loadRaw(content: BodyInit, format: Format, scope: Scope): LoadedBody | undefined {
  const text = content instanceof Uint8Array ? new TextDecoder().decode(content) : content;
  if (typeof text !== "string" || format === "multipart") return undefined;
  const value =
    format === "json" ? parseJson(text, scope) : parseUrlEncoded(text, Number.POSITIVE_INFINITY);
  return value instanceof Refusal
    ? undefined
    : loadedAs(format, value, format === "json" ? text : undefined);
}

export function encodeBody(draft: Draft, program: Program, givenType: string | null): EncodedBody {
  const { raw, inBody, scope, written } = draft;
  if (!inBody.length) return { content: raw?.content };
  const fields = written.filter(({ use }) => use.row.body);
  const format = formatFor(fields, draft, program);
  if (raw) {
    const isOfFormat = !givenType || givenType.startsWith(MEDIA_TYPES[format]);
    const loaded = isOfFormat ? loadRaw(raw.content, format, scope) : undefined;
    return { content: raw.content, contentType: MEDIA_TYPES[format], loaded };
  }
  const placed = fields.map((field) => ({
    ...field,
    use: sourceFor(field.entry, format) as SourceUse,
  }));
  return format === "json" ? jsonBody(placed) : formBody(placed, format, scope);
}
