// The data that stands for a plan in a written client.

import { own } from "../../../base/objects.ts";
import type { Program } from "../../../binder/config.ts";
import type { SourceUse } from "../../../model/entry.ts";
import type { Field } from "../../../model/field.ts";
import type { DeclaredBody } from "../../../model/returns.ts";
import type { Table } from "../../../model/rows.ts";
import {
  anyFieldIn,
  fieldEntriesOf,
  isFileType,
  isItemStream,
  takesEveryFile,
} from "../../../model/walk.ts";
import type { PathPart } from "../../../route/path/parse.ts";
import type { PagingRules } from "../../../words/sources/paging.ts";
import { MEDIA_TYPES, type SentFormat, sourceFor } from "../../client/request/body.ts";
import { rawKindOf } from "../../client/request/places.ts";
import {
  answersProbe,
  type SentField,
  sentFieldsOf,
  unreadParamsOf,
} from "../../client/request/sent-fields.ts";
import { parseUrlTemplate, type UrlTemplate } from "../../client/request/url.ts";
import { receivedReturns } from "../../client/response/read.ts";
import { type Code, call, part, type RunTimeName } from "./code.ts";
import type { FieldCode } from "./fields.ts";
import type { Usage } from "./usage.ts";

/** Gives the data of a field, and notes how it is used. */
export type FieldUser = (label: string, field: Field, usages: readonly Usage[]) => FieldCode;

interface Describing {
  readonly name: string;
  readonly sent: readonly SentField[];
  readonly formats: readonly SentFormat[];
  readonly useField: FieldUser;
}

const TEXT_PLACES: Table<RunTimeName> = {
  query: "placeInQuery",
  cookie: "placeInCookie",
  header: "placeInHeader",
  param: "placeInPath",
  bearer: "placeAsBearer",
  basicAuth: "placeAsBasicAuth",
};

const ITEM_CHECKS: Table<RunTimeName> = {
  cookie: "checkCookieItems",
  header: "checkHeaderItems",
  param: "checkParamItems",
};

const mayHoldFile = anyFieldIn(({ type }) =>
  type.form === "scalar"
    ? /file|open/.test(type.row.kind)
    : type.form === "shape" && type.undeclared === "kept",
);

const isInDecodedBody = ({ use }: SentField): boolean => use.row.body === "decoded";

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

/** A whole source has no key of its own, under which to send blank text. */
function inSource(use: SourceUse | undefined, field: FieldCode): FieldCode {
  if (!use || use.name !== undefined || use.row.named === false) return field;
  // A request always has headers.
  const isImplied = field.isImplied || use.word === "header" || undefined;
  return {
    ...field,
    isImplied,
    isWhole: true,
    carriesEmptyList: field.isImplied,
  };
}

function bodySender({ entry }: SentField, label: string, { formats, useField }: Describing): Code {
  const [json, urlencoded, multipart] = (["json", "urlencoded", "multipart"] as const).map(
    (format) => (formats.includes(format) ? sourceFor(entry, format) : undefined),
  );
  const places = {
    json: json?.path,
    urlencoded: urlencoded && (urlencoded.name ?? ""),
    multipart: multipart && (multipart.name ?? ""),
    takesEveryFile: (multipart && takesEveryFile(multipart)) || undefined,
  };
  const usages: Usage[] = urlencoded || multipart ? (json ? ["json", "text"] : ["text"]) : ["json"];
  return call(
    "sentInBody",
    places,
    inSource(urlencoded ?? multipart, useField(label, entry.field, usages)),
  );
}

function senderOf(sent: SentField, describing: Describing): Code {
  const {
    use,
    entry: { field },
  } = sent;
  const { useField } = describing;
  const label = `${describing.name}: ${sent.keys.join(".")}`;
  if (isInDecodedBody(sent)) return bodySender(sent, label, describing);
  if (use.row.body) {
    const kind = rawKindOf(use);
    return call("sentRaw", kind, kind === "text" ? useField(label, field, ["text"]) : undefined);
  }
  const place = own(TEXT_PLACES, use.word);
  if (!place) {
    const { keys, orderBy } = use.operand as PagingRules;
    return call("sentAsPaging", keys, Boolean(orderBy));
  }
  const isOneText = field.type.form === "scalar" && field.type.row.kind !== "open";
  const check = isOneText ? undefined : own(ITEM_CHECKS, use.word);
  const data = inSource(
    use,
    useField(label, field, [check && use.word !== "cookie" ? "flat" : "text"]),
  );
  return call("sentAsText", part(place), use.name, data, check && part(check));
}

/** The keys that other fields write inside a field that takes any key, each with that field's keys. */
function keysFromOthers({ use }: SentField, all: readonly SentField[]): Code[] {
  const { type } = use.field;
  const declared = type.form === "shape" ? type.members.map(({ path }) => path[0]) : [];
  const takesAnyKey =
    type.form === "scalar"
      ? type.row.kind === "open" && !use.field.schema
      : type.form === "shape"
        ? type.undeclared === "kept"
        : type.form === "dictionary";
  const isSameSource = (other: SourceUse): boolean =>
    use.row.body ? other.row.body === "decoded" : other.word === use.word;
  if (!takesAnyKey || takesEveryFile(use) || (use.row.isFlat && use.name)) return [];
  return all.flatMap(({ keys, use: other }) => {
    const key = use.word === "header" ? other.name?.toLowerCase() : other.path[use.path.length];
    const isInside =
      isSameSource(other) && use.path.every((step, index) => step === other.path[index]);
    return isInside && key !== undefined && !declared.includes(key) ? [[keys, key]] : [];
  });
}

function inputCode(sent: SentField, describing: Describing): Code {
  const { keys, use } = sent;
  const send = senderOf(sent, describing);
  if (use.probe) {
    const readers = describing.sent.filter((other) => answersProbe(use, other));
    return [
      keys,
      call(
        "sentAsProbe",
        send,
        use.name,
        readers.map((reader) => reader.keys),
      ),
    ];
  }
  const others =
    use.row.body === "decoded" || own(TEXT_PLACES, use.word)
      ? keysFromOthers(sent, describing.sent)
      : [];
  return [keys, others.length ? call("sentAroundOthers", send, others) : send];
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

function stepsCode({ sent, formats }: Describing): Code[] {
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
  const describing = {
    name,
    sent,
    formats: formatsOf(sent.filter(isInDecodedBody), program),
    useField,
  };
  const steps = stepsCode(describing);
  const declared = Array.from(receivedReturns(program) ?? [], ([status, body]) => [
    status,
    responseCode(`${name}: returns.${status}`, body, useField),
  ]);
  return {
    method,
    path: pathCode(url),
    inputs: [
      ...sent.map((field) => inputCode(field, describing)),
      ...unreadParamsOf(group, url).map((param) => [[param], part("placeUnreadParam")]),
    ],
    steps: steps.length ? steps : undefined,
    returns: Object.fromEntries(
      program.returns ? declared : [["2xx", part("ANY_BODY_READER")], ...declared],
    ),
  };
}
