// The code that sends each field of a plan in a written client.

import { own } from "../../../base/objects.ts";
import type { SourceUse } from "../../../model/entry.ts";
import type { Field } from "../../../model/field.ts";
import type { Table } from "../../../model/rows.ts";
import { takesEveryFile } from "../../../model/walk.ts";
import type { PagingRules } from "../../../words/sources/paging.ts";
import { type SentFormat, sourceFor } from "../../client/request/body.ts";
import { rawKindOf } from "../../client/request/places.ts";
import { answersProbe, type SentField } from "../../client/request/sent-fields.ts";
import { type Code, call, part, type RunTimeName } from "./code.ts";
import type { FieldCode } from "./fields.ts";
import type { Usage } from "./usage.ts";

/** Gives the data of a field, and notes how it is used. */
export type FieldUser = (label: string, field: Field, usages: readonly Usage[]) => FieldCode;

/** What the fields of one plan share while their code is written. */
export interface OperationContext {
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

export const isInDecodedBody = ({ use }: SentField): boolean => use.row.body === "decoded";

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

function bodySender(
  { entry }: SentField,
  label: string,
  { formats, useField }: OperationContext,
): Code {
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

function senderOf(sent: SentField, context: OperationContext): Code {
  const {
    use,
    entry: { field },
  } = sent;
  const { useField } = context;
  const label = `${context.name}: ${sent.keys.join(".")}`;
  if (isInDecodedBody(sent)) return bodySender(sent, label, context);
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

export function inputCode(sent: SentField, context: OperationContext): Code {
  const { keys, use } = sent;
  const send = senderOf(sent, context);
  if (use.probe) {
    const readers = context.sent.filter((other) => answersProbe(use, other));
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
      ? keysFromOthers(sent, context.sent)
      : [];
  return [keys, others.length ? call("sentAroundOthers", send, others) : send];
}
