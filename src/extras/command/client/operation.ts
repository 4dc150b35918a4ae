// The data that stands for a plan in a written client.

import type { Program } from "../../../binder/config.ts";
import type { DeclaredBody } from "../../../model/returns.ts";
import {
  anyFieldIn,
  fieldEntriesOf,
  isFileType,
  isItemStream,
  takesEveryFile,
} from "../../../model/walk.ts";
import type { PathPart } from "../../../route/path/parse.ts";
import { MEDIA_TYPES, type SentFormat, sourceFor } from "../../client/request/body.ts";
import { type SentField, sentFieldsOf, unreadParamsOf } from "../../client/request/sent-fields.ts";
import { parseUrlTemplate, type UrlTemplate } from "../../client/request/url.ts";
import { receivedReturns } from "../../client/response/read.ts";
import { type Code, call, part, type RunTimeName } from "./code.ts";
import { type FieldUser, inputCode, isInDecodedBody, type OperationContext } from "./inputs.ts";

const mayHoldFile = anyFieldIn(({ type }) =>
  type.form === "scalar"
    ? /file|open/.test(type.row.kind)
    : type.form === "shape" && type.undeclared === "kept",
);

/** The formats that the body may take, up to one that carries any values. */
function formatsOf(inBody: readonly SentField[], { config }: Program): SentFormat[] {
  const possible = (Object.keys(MEDIA_TYPES) as SentFormat[]).filter(
    (format) =>
      config.decoders[MEDIA_TYPES[format]] && inBody.some(({ entry }) => sourceFor(entry, format)),
  );
  const sure = possible.findIndex((format) =>
    inBody.every(({ entry }) => sourceFor(entry, format) && !mayHoldFile(entry.field)),
  );
  // A format that takes no field that JSON does not would never be chosen.
  const addsNothing = (format: SentFormat): boolean =>
    format === "urlencoded" &&
    possible[0] === "json" &&
    inBody.every(({ entry }) => sourceFor(entry, "json"));
  return possible.slice(0, sure + 1 || undefined).filter((format) => !addsNothing(format));
}

function pathCode({ parts, readsStar }: UrlTemplate): Code {
  const isPlain = (piece: PathPart, index: number): boolean => {
    if (typeof piece === "string")
      return piece.includes("/") || !index || index === parts.length - 1;
    return "kind" in piece && piece.kind === "text" && !piece.pattern;
  };
  if (!parts.every(isPlain)) return call("routerPath", parts, readsStar);
  return call(
    "plainPath",
    ...parts.map((piece) =>
      typeof piece === "object" && "names" in piece ? piece.names[0] : piece,
    ),
  );
}

function stepsCode({ sent, formats }: OperationContext): Code[] {
  const hasEveryFile = sent.some(({ use }) => takesEveryFile(use));
  const encoders: Record<SentFormat, RunTimeName> = {
    json: "encodeAsJson",
    urlencoded: "encodeAsUrlencoded",
    multipart: hasEveryFile ? "encodeWithEveryFile" : "encodeAsMultipart",
  };
  const steps = sent.some(({ use }) => use.word === "cookie") ? [part("setCookies")] : [];
  const hasRaw = sent.some((field) => field.use.row.body && !isInDecodedBody(field));
  if (!sent.some(isInDecodedBody)) return hasRaw ? [...steps, part("rawBodyAlone")] : steps;
  const used = formats.map((format) => part(encoders[format]));
  return [...steps, call(hasRaw ? "rawOrEncodedBody" : "encodedBody", ...used)];
}

function responseCode(label: string, body: DeclaredBody, useField: FieldUser): Code {
  if (!body || body === "problem") return body;
  const { type } = body;
  if (isFileType(type)) return part(type.word === "stream" ? "BYTES_READER" : "FILE_BODY");
  return isItemStream(type)
    ? call("itemsBodyOf", useField(label, type.item, ["response"]))
    : call("jsonBodyOf", useField(label, body, ["response"]));
}

/** A line for each field of a plan that has a source of the user's. */
export function sourceObstacles(name: string, { group }: Program): string[] {
  return fieldEntriesOf(group).flatMap(({ key, sources }) =>
    sources.flatMap(({ word, row }) =>
      row.isCustom ? `${name}: ${key} has the source ${word}, which is your own` : [],
    ),
  );
}

export function sentFieldsIn({ group, path, method }: Program): SentField[] {
  const url = parseUrlTemplate(path as string, group);
  return sentFieldsOf(group, url, method).filter(({ use }) => !use.row.isCustom);
}

export function operationCode(name: string, program: Program, useField: FieldUser): Code {
  const { group, method } = program;
  const url = parseUrlTemplate(program.path as string, group);
  const sent = sentFieldsIn(program);
  const context = {
    name,
    sent,
    formats: formatsOf(sent.filter(isInDecodedBody), program),
    useField,
  };
  const steps = stepsCode(context);
  const declared = Array.from(receivedReturns(program) ?? [], ([status, body]) => [
    status,
    responseCode(`${name}: returns.${status}`, body, useField),
  ]);
  return {
    method,
    path: pathCode(url),
    inputs: [
      ...sent.map((field) => inputCode(field, context)),
      ...unreadParamsOf(group, url).map((param) => [[param], part("placeUnreadParam")]),
    ],
    steps: steps.length ? steps : undefined,
    returns: Object.fromEntries(
      program.returns ? declared : [["2xx", part("ANY_BODY_READER")], ...declared],
    ),
  };
}
