// The body is loaded before any field is read.

import { isObject } from "../../base/objects.ts";
import { mustBe, Refusal } from "../../base/refusal.ts";
import type {
  BodyFormat,
  LoadedBody,
  RequestScope,
  SourceRow,
  SourceUse,
} from "../../model/entry.ts";
import type { Input } from "../../model/input.ts";
import { holdsFiles, takesEveryFile, wantsText } from "../../model/walk.ts";
import { JSON_INPUT } from "../../wire/input/json.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { isIndex } from "../../wire/key-syntax.ts";
import { FILE_CONTENT_TYPES } from "../types/files.ts";
import { everyFileAs } from "./every-file.ts";
import { valueNamed } from "./named.ts";

function findDecoded({ body }: RequestScope, use: SourceUse): unknown {
  if (body instanceof Refusal) return body;
  const { format, input, value } = body as LoadedBody;
  // A body of another format, which another field reads, has nothing for this source.
  if (!format || !use.row.formats?.includes(format)) return undefined;
  if (input?.xml && use.name !== undefined)
    return input.xml.find(value, use.name, use.path, use.field);
  if (use.name === undefined || !input?.isTyped || value === undefined || value === null)
    return valueNamed(value, use);
  const hasKeys = Array.isArray(value) ? isIndex(use.path[0] as string) : isObject(value);
  return hasKeys ? valueNamed(value, use) : mustBe("inside a JSON object");
}

/** `whenAbsent` is the kind of input of a request that has no such body. */
function decodedBody(formats: BodyFormat[], whenAbsent: Input): SourceRow {
  return { body: "decoded", formats, input: whenAbsent, find: findDecoded };
}

export const JSON_BODY: SourceRow = /* @__PURE__ */ decodedBody(["json"], JSON_INPUT);
export const FORM: SourceRow = /* @__PURE__ */ decodedBody(["urlencoded", "multipart"], TEXT_INPUT);
export const ANY_BODY: SourceRow = /* @__PURE__ */ decodedBody(
  ["json", "urlencoded", "multipart", "other"],
  JSON_INPUT,
);

export function uploads(impliedType: string): SourceRow {
  return {
    ...decodedBody(["multipart"], TEXT_INPUT),
    isFileSource: true,
    types: FILE_CONTENT_TYPES,
    impliedType: () => impliedType,
    find(scope, use) {
      const { files } = scope.body as LoadedBody;
      return files && takesEveryFile(use)
        ? everyFileAs(use.field.type, files)
        : findDecoded(scope, use);
    },
  };
}

export const RAW_BODY: SourceRow = {
  body: "raw",
  formats: [],
  named: false,
  input: VALUES_INPUT,
  impliedType: () => "bytes",
  find({ body }, { field }) {
    if (body instanceof Refusal) return body;
    const { value, text, bytes } = body as LoadedBody;
    if (holdsFiles(field.type)) return value;
    if (wantsText(field)) return text;
    // A copy, since the body is kept for later binds and for the host.
    return bytes && new Uint8Array(bytes);
  },
};

export const PARTS: SourceRow = {
  body: "parts",
  formats: ["multipart"],
  named: false,
  input: VALUES_INPUT,
  impliedType: () => "unknown",
  find: ({ body }) => (body instanceof Refusal ? body : (body as LoadedBody).value),
};
