// Joins each source of the model to the way in which its values are written.

import type { SourceUse } from "../../../model/entry.ts";
import type { Table } from "../../../model/rows.ts";
import type { Paging } from "../../../model/values.ts";
import { isFileType, wantsText } from "../../../model/walk.ts";
import type { PagingRules } from "../../../words/sources/paging.ts";
import {
  type PlaceWriter,
  placeAsBasicAuth,
  placeAsBearer,
  placeInCookie,
  placeInHeader,
  placeInPath,
  placeInQuery,
  placePaging,
} from "../shared/places.ts";
import { placeRaw, type RawKind, rawContent } from "../shared/raw-body.ts";
import type { WireNode } from "../shared/wire-value.ts";
import { type Draft, type GivenField, valueTreeOf } from "./draft.ts";
import { toWireNode, type ValueNode } from "./value-tree.ts";

type FieldWriter = (given: GivenField, draft: Draft) => void;

/** Checks a value against its field, and keeps it for the body and for reading back. */
function addToDraft(given: GivenField, draft: Draft): ValueNode | undefined {
  const node = valueTreeOf(given, draft);
  if (node) draft.written.push({ ...given, node });
  return node;
}

function asText(place: PlaceWriter): FieldWriter {
  return (given, draft) => {
    const { label, use } = given;
    const node = addToDraft(given, draft);
    if (node) place({ label, name: use.name, node: toWireNode(node, draft.scope) }, draft);
  };
}

function writeBody(given: GivenField, draft: Draft): void {
  draft.inBody.push(given.entry);
  addToDraft(given, draft);
}

export function rawKindOf({ word, field }: SourceUse): RawKind {
  if (word === "multipart") return "parts";
  if (isFileType(field.type)) return "file";
  return wantsText(field) ? "text" : "bytes";
}

function writeRaw(given: GivenField, draft: Draft): void {
  const { label, value, use } = given;
  if (value === undefined) return;
  const nodeOf = (): WireNode => toWireNode(valueTreeOf(given, draft) as ValueNode, draft.scope);
  placeRaw({ label, content: rawContent(value, rawKindOf(use), nodeOf) }, draft);
}

/** A source that is not here comes from the host, and cannot be sent. */
export const PLACES: Table<FieldWriter> = {
  query: /* @__PURE__ */ asText(placeInQuery),
  cookie: /* @__PURE__ */ asText(placeInCookie),
  header: /* @__PURE__ */ asText(placeInHeader),
  param: /* @__PURE__ */ asText(placeInPath),
  bearer: /* @__PURE__ */ asText(placeAsBearer),
  basicAuth: /* @__PURE__ */ asText(placeAsBasicAuth),
  form: writeBody,
  json: writeBody,
  body: writeBody,
  file: writeBody,
  fileHeader: writeBody,
  rawBody: writeRaw,
  multipart: writeRaw,
  paging({ value = {}, use }, draft) {
    const { keys, orderBy } = use.operand as PagingRules;
    placePaging(value as Partial<Paging>, draft, keys, Boolean(orderBy));
  },
};
