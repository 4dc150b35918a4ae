import { attempt, isObject } from "../../../base/objects.ts";
import { type BodyContent, JSON_TYPE, jsonContent, urlencodedContent } from "../shared/bodies.ts";
import { throwCannotSend, withFieldName } from "../shared/cannot-send.ts";
import { formPairs, type LabelledPair, withEveryFile } from "../shared/form-pairs.ts";
import { setContentType } from "../shared/headers.ts";
import { multipartContent } from "../shared/multipart.ts";
import { describeRawFile, rawInit } from "../shared/raw-body.ts";
import { hasFile } from "../shared/wire-value.ts";
import type { BodyValue, LightParts } from "./inputs.ts";
import { checkText } from "./text-checks.ts";

/** Gives `undefined` if its format cannot carry every value. */
type BodyEncoder = (fields: readonly BodyValue[]) => BodyContent | undefined;

/** Work on a request once all its fields are in place. */
export type RequestStep = (headers: Headers, parts: LightParts) => void;

export function encodeAsJson(fields: readonly BodyValue[]): BodyContent | undefined {
  if (fields.some(({ json, node }) => !json || hasFile(node))) return undefined;
  return jsonContent(fields.map((field) => ({ ...field, path: field.json as string[] })));
}

function checkedPairs(
  fields: readonly BodyValue[],
  format: "urlencoded" | "multipart",
): LabelledPair[] {
  for (const { label, node } of fields) withFieldName(label, () => checkText(node));
  return formPairs(fields.map((field) => ({ ...field, name: field[format] })));
}

export function encodeAsUrlencoded(fields: readonly BodyValue[]): BodyContent | undefined {
  if (fields.some(({ urlencoded, node }) => urlencoded === undefined || hasFile(node)))
    return undefined;
  return urlencodedContent(checkedPairs(fields, "urlencoded"));
}

export function encodeAsMultipart(fields: readonly BodyValue[]): BodyContent | undefined {
  if (fields.some(({ multipart }) => multipart === undefined)) return undefined;
  return multipartContent(checkedPairs(fields, "multipart"));
}

export function encodeWithEveryFile(fields: readonly BodyValue[]): BodyContent | undefined {
  if (fields.some(({ multipart }) => multipart === undefined)) return undefined;
  const named = checkedPairs(
    fields.filter((field) => !field.takesEveryFile),
    "multipart",
  );
  return multipartContent(
    fields.filter((field) => field.takesEveryFile).reduce(withEveryFile, named),
  );
}

function encodeFirst(encoders: readonly BodyEncoder[], { inBody }: LightParts): BodyContent {
  return (
    encoders.reduce<BodyContent | undefined>((body, encode) => body ?? encode(inBody), undefined) ??
    withFieldName("the body", () => throwCannotSend("no one media type carries all of its fields"))
  );
}

/** Writes the body in the first format that carries every value. */
export function encodedBody(...encoders: readonly BodyEncoder[]): RequestStep {
  return (headers, parts) => {
    const body = encodeFirst(encoders, parts);
    setContentType(headers, body, parts);
    parts.init = { body: body.content };
  };
}

export function rawBodyAlone(headers: Headers, parts: LightParts): void {
  const content = parts.raw?.content;
  describeRawFile(headers, parts);
  parts.init = { body: content, ...rawInit(content) };
}

function includesJson(whole: unknown, part: unknown): boolean {
  if (!isObject(whole) || !isObject(part)) return whole === part;
  const isShorter = Array.isArray(part) && part.length !== whole.length;
  return !isShorter && Object.keys(part).every((key) => includesJson(whole[key], part[key]));
}

/** Whether a raw body has what the other fields were given. One that cannot be parsed is the server's to refuse. */
function includesFields(raw: BodyInit, { content, contentType }: BodyContent): boolean {
  const text = raw instanceof Uint8Array ? new TextDecoder().decode(raw) : raw;
  if (typeof text !== "string" || typeof content !== "string") return true;
  if (contentType === JSON_TYPE)
    return attempt(() => includesJson(JSON.parse(text), JSON.parse(content))) ?? true;
  const [whole, part] = [new URLSearchParams(text), new URLSearchParams(content)];
  return [...part.keys()].every((key) => includesJson(whole.getAll(key), part.getAll(key)));
}

/** For a plan that reads both the raw body and fields of it, as a webhook does. */
export function rawOrEncodedBody(...encoders: readonly BodyEncoder[]): RequestStep {
  return (headers, parts) => {
    const { raw } = parts;
    if (!raw) return encodedBody(...encoders)(headers, parts);
    const body = encodeFirst(encoders, parts);
    const contentType = body.contentType?.replace(/;.*/, "") ?? JSON_TYPE;
    setContentType(headers, { contentType }, parts);
    if (headers.get("content-type")?.startsWith(contentType) && !includesFields(raw.content, body))
      withFieldName(raw.label, () => throwCannotSend("another field gives the body another value"));
    rawBodyAlone(headers, parts);
  };
}
